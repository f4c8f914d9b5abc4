import type { ReactNode } from "react";
import { Name } from "@/components/ui/text";
import { formatNear } from "@/lib/near/units";
import { whyKept } from "@/lib/setup/key-removal";
import { type ExistingAccount, parentOf } from "@/lib/setup/progress";

/** Each full-access key, whose it is, and what stands in the way of deleting it. */
export function KeyList({
  accountId,
  existing,
}: {
  accountId: string;
  existing: ExistingAccount;
}): ReactNode {
  const { fullKeys, sharedKeys, ownKeys, gasBalances } = existing;
  return (
    <ul className="divide-y rounded-md border">
      {fullKeys.map((key) => {
        const held = gasBalances[key] ?? 0n;
        const warning =
          whyKept(key, held) ??
          (held > 0n && `This gas key holds ${formatNear(held, { round: "up" })}, which deleting it burns.`);
        return (
          <li key={key} className="flex flex-wrap justify-between gap-x-4 px-3 py-2">
            <Name>{key}</Name>
            <span className="wrap-anywhere text-muted">
              {sharedKeys.includes(key) && `Also a key of ${parentOf(accountId)}`}
              {ownKeys.includes(key) && "Not a key of its parent account"}
            </span>
            {warning && <span className="w-full text-warn">{warning}</span>}
          </li>
        );
      })}
    </ul>
  );
}
