import { revealText } from "@/lib/near/text";
import { depositOf } from "@/lib/vm/action-costs";
import { checksumOf, type Played } from "./copy";
import type { Deploy } from "./deploys";
import { describeAction, describeOutgoing, effectsOf } from "./effects";
import type { AccountEffects, OutgoingCall } from "./model";

const MAX_LISTED = 20;

function effectsOn(played: Played, accountId: string): AccountEffects {
  const { transaction, receipts, outcome, before, after } = played;
  const { governanceRecords: _, ...effects } = effectsOf(played, [], accountId);
  const [was, is] = [before, after].map(({ runtime }) => runtime.state.account(accountId) !== null);
  const deployed = played.deploys.some((deploy) => deploy.accountId === accountId && deploy.stayed);
  // The copy charges a signer nothing, so what they attach is taken off here. Their gas is told apart.
  const paid = accountId === transaction.signerId ? depositOf(...transaction.actions) : 0n;
  return {
    accountId,
    ...effects,
    balanceChange: effects.balanceChange - paid,
    existence: was === is ? null : was ? "deleted" : "created",
    code: deployed ? { before: checksumOf(before, accountId), after: checksumOf(after, accountId) } : null,
    received: receipts
      .filter(({ receiverId }) => receiverId === accountId)
      .flatMap(({ actions }) => actions.map(describeAction))
      .slice(0, MAX_LISTED),
    failures: outcome.receipts
      .flatMap(({ executorId, failure }) => (executorId === accountId && failure ? revealText(failure) : []))
      .slice(0, MAX_LISTED),
  };
}

/** What a transaction did to each account but the one under review. It belongs inside `whenLoaded`. */
export function otherAccounts(played: Played): AccountEffects[] {
  const { transaction, receipts, touched, before } = played;
  const payer = depositOf(...transaction.actions) > 0n ? [transaction.signerId] : [];
  const reached = new Set([...payer, ...receipts.map(({ receiverId }) => receiverId), ...touched]);
  reached.delete(before.accountId);
  return [...reached].map((accountId) => effectsOn(played, accountId));
}

/** What the account under review sent to others: all of it, or only what follows from a deploy. */
export function sentBy(
  { receipts, notFollowed, executions, before }: Played,
  since?: Deploy,
): OutgoingCall[] {
  const caused = new Set([since?.receipt.id]);
  // Causes come before their effects in this list.
  for (const { id, receiptIds } of executions)
    if (caused.has(id)) for (const next of receiptIds) caused.add(next);
  return [...receipts, ...notFollowed]
    .filter(
      ({ predecessorId, receiverId }) => predecessorId === before.accountId && receiverId !== predecessorId,
    )
    .filter(({ id }) => !since || caused.has(id))
    .map(describeOutgoing);
}
