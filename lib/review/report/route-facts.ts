import { formatNear } from "@/lib/near/units";
import type { AccountEffects, Rehearsed } from "@/lib/review/rehearsal/model";
import type { Fact } from "./evidence-facts";

/** Such as "gains 2 NEAR". Null for no change. */
export function describeFunds(change: bigint): string | null {
  if (change === 0n) return null;
  const amount = change < 0n ? -change : change;
  return `${change < 0n ? "loses" : "gains"} ${amount === 1n ? "1 yoctoNEAR" : formatNear(amount)}`;
}

/** What became of one account, as phrases that follow its name. */
export function describeAccount(account: AccountEffects): string[] {
  const { existence, code, received, balanceChange, records, accessKeys, failures } = account;
  const counts = (["added", "changed", "removed"] as const).filter((kind) => records[kind] > 0);
  return [
    existence && `is ${existence}`,
    received.length > 0 && `receives ${received.join(", ")}`,
    code && `now runs ${code.after ?? "no code"}`,
    describeFunds(balanceChange),
    counts.length > 0 && `has state keys ${counts.map((kind) => `${kind}: ${records[kind]}`).join(", ")}`,
    ...accessKeys.map(({ change, publicKey }) => `has the key ${publicKey} ${change}`),
    ...failures.map((failure) => `fails with “${failure}”`),
  ].filter((phrase) => typeof phrase === "string");
}

/** The route, and what the transaction did to funds and to other accounts. */
export function routeFacts(rehearsal: Rehearsed & { effects?: { balanceChange: bigint } }): Fact[] {
  const funds = describeFunds(rehearsal.effects?.balanceChange ?? 0n);
  return [
    ["Through", rehearsal.route?.name],
    ["Funds", funds && `The contract ${funds}`],
    ...rehearsal.accounts.map(
      (account): Fact => [
        "Other account",
        `${account.accountId} ${describeAccount(account).join("; ") || "is unchanged"}`,
      ],
    ),
  ];
}
