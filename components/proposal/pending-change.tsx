import { type ReactNode, useId, useState } from "react";
import { JumpLink } from "@/components/ui/jump-link";
import { Name, Untrusted } from "@/components/ui/text";
import { Time } from "@/components/ui/time";

/** A longer memo is folded, so that a proposer cannot push the verdict off the screen. */
const SHORT_MEMO = 160;

interface Props {
  /** Such as "Proposed upgrade". It names the region. */
  title: string;
  /** Beside the title: its number, and a badge that says what it waits for. */
  status?: ReactNode;
  proposer?: string | null;
  proposedAtNs?: bigint | null;
  memo?: string | null;
  /** A `DecisionLayout`. */
  children: ReactNode;
}

/** Anything that waits for a decision, under a heading as short as a pull request's. */
export function PendingChange({ title, status, proposer, proposedAtNs, memo, children }: Props): ReactNode {
  const titleId = useId();
  return (
    <section aria-labelledby={titleId} className="flex min-w-0 flex-col gap-3">
      <div className="space-y-1">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <h2 id={titleId} className="font-semibold text-base">
            {title}
          </h2>
          {status}
          {proposer && (
            <p className="min-w-0 text-muted lg:ml-auto">
              by <Name>{proposer}</Name>
              {proposedAtNs ? (
                <>
                  , <Time ns={proposedAtNs} />
                </>
              ) : null}
            </p>
          )}
        </div>
        {memo && <Memo text={memo} />}
        <p className="font-medium lg:hidden">
          <JumpLink to="decision">Go to the decision</JumpLink>
        </p>
      </div>
      {children}
    </section>
  );
}

function Memo({ text }: { text: string }): ReactNode {
  const [whole, setWhole] = useState(false);
  const long = text.length > SHORT_MEMO || text.includes("\n");
  return (
    <div className="flex flex-wrap items-end gap-x-3 border-l-2 pl-2.5">
      <p className={`min-w-0 max-w-3xl ${long && !whole ? "line-clamp-2" : ""}`}>
        <span className="text-muted">Memo: </span>
        <Untrusted text={text} />
      </p>
      {long && (
        <button type="button" className="link min-h-6 text-muted text-xs" onClick={() => setWhole(!whole)}>
          {whole ? "Show less" : "Show the whole memo"}
        </button>
      )}
    </div>
  );
}
