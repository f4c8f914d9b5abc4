import type { ReactNode } from "react";
import { Name, Untrusted } from "@/components/ui/text";
import { formatCount } from "@/lib/near/units";
import type { Rehearsed } from "@/lib/review/rehearsal/model";
import { describeAccount } from "@/lib/review/report/route-facts";

const MAX_LISTED = 50;

/** What the transaction did beyond the contract under review, and what the rehearsal did not reach. */
export function OtherAccounts({ rehearsal }: { rehearsal: Rehearsed }): ReactNode {
  const { accounts, notFollowed, callbacksNotRun } = rehearsal;
  if (accounts.length + notFollowed.length + callbacksNotRun === 0)
    return <span className="text-muted">None are reached</span>;
  return (
    <ul className="flex flex-col gap-1">
      {accounts.map((account) => (
        <li key={account.accountId}>
          <Name>{account.accountId}</Name>{" "}
          <Untrusted text={describeAccount(account).join("; ") || "is unchanged"} />
        </li>
      ))}
      {notFollowed.slice(0, MAX_LISTED).map(({ receiverId, actions }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: calls can repeat, and the list never reorders
        <li key={index}>
          <span className="font-medium">Not followed:</span> <Name>{receiverId}</Name>,{" "}
          <Untrusted text={actions.join(", ")} />
        </li>
      ))}
      {notFollowed.length > MAX_LISTED && <li>and {notFollowed.length - MAX_LISTED} more</li>}
      {callbacksNotRun > 0 && (
        <li className="text-muted">{formatCount(callbacksNotRun, "callback")} did not run</li>
      )}
    </ul>
  );
}
