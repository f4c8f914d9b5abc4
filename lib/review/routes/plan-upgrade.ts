import type { Plan } from "@/lib/governance/model";
import type { Review } from "@/lib/review/model";

/** Exactly the transaction that was rehearsed. Null unless an own method or a key took the code all the way. */
export function planUpgrade({ transaction, checksum, account, rehearsal }: Review): Plan | null {
  if (!transaction || !checksum || rehearsal.status !== "succeeded" || !rehearsal.route) return null;
  const { name, migration } = rehearsal.route;
  const contractId = transaction.receiverId;
  const then = migration ? `, then calls ${migration.method} in the new code` : "";
  return {
    title: "Upgrade the contract",
    effect: `Replaces the code of ${contractId} at once, through ${name}${then}.`,
    transaction,
    expectation: { kind: "upgrade", contractId, checksum, alreadyLive: checksum === account.checksum },
  };
}
