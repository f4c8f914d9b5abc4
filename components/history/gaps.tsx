import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/notice";
import { Name, NameList, Untrusted } from "@/components/ui/text";
import { type Gap, isFailure } from "@/lib/audit/snapshot";
import { plural } from "@/lib/near/units";

const SHOWN_AT_ONCE = 5;

function count({ length }: Gap[]): string {
  return `${length} ${plural(length, "contract")}`;
}

function Folded({ gaps, children }: { gaps: Gap[]; children: ReactNode }): ReactNode {
  return gaps.length > SHOWN_AT_ONCE ? <Disclosure summary="Show which">{children}</Disclosure> : children;
}

export function Unread({ gaps, onRetry }: { gaps: Gap[]; onRetry: () => void }): ReactNode {
  const failed = gaps.filter(({ problem }) => isFailure(problem));
  if (failed.length === 0) return null;
  const retry = (
    <Button small onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <Notice
      tone="bad"
      title={`Incomplete: the history of ${count(failed)} could not be read`}
      action={retry}
      live
    >
      <Folded gaps={failed}>
        <ul className="space-y-1">
          {failed.map(({ accountId, problem }) => (
            <li key={accountId}>
              <Name>{accountId}</Name>
              <Untrusted
                text={
                  problem.message.startsWith(`${accountId} `)
                    ? problem.message.slice(accountId.length)
                    : `: ${problem.message}`
                }
                maxLength={300}
              />
            </li>
          ))}
        </ul>
      </Folded>
    </Notice>
  );
}

export function Unrecorded({ gaps }: { gaps: Gap[] }): ReactNode {
  const silent = gaps.filter(({ problem }) => !isFailure(problem));
  if (silent.length === 0) return null;
  return (
    <Notice tone="neutral" title={`No history is kept on chain by ${count(silent)}`}>
      <Folded gaps={silent}>
        <NameList names={silent.map(({ accountId }) => accountId)} />
      </Folded>
    </Notice>
  );
}
