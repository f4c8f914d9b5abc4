import type { InitCall } from "@/lib/governance/model";
import type { Delivery, RouteTransaction } from "@/lib/governance/route";
import { bytesEqual } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { sha256HexSync } from "@/lib/wasm/checksum-sync";
import { type Copy, checksumOf, type Played, play, waitForHeight } from "./copy";
import { callsAfter, type Deploy } from "./deploys";
import { failureCause } from "./failure-cause";
import type { Step } from "./model";
import { requireComplete } from "./send-intent";

export interface PlayedUpgrade {
  step: Step;
  /** The transaction that deploys, or the one that failed before it. */
  last: Played;
  /** Null only if the new code is now live. */
  failure: string | null;
  proposerId: string | null;
  approverIds: string[];
  assumptions: string[];
  /** Plays the last transaction again with other gas. */
  acceptWith?: (gas: bigint) => Promise<Played>;
}

/** The last code that the transaction put on the account under review, even if it did not stay. */
export function ownDeploy({ deploys, before }: Played): Deploy | undefined {
  return deploys.findLast(({ accountId }) => accountId === before.accountId);
}

/** The first call that the account made to its new code. */
export function migrationOf(played: Played): InitCall | null {
  const deploy = ownDeploy(played);
  const [first] = deploy ? callsAfter(played, deploy) : [];
  return first ? { method: first.action.method, args: first.action.args, gas: first.action.gas } : null;
}

/**
 * Why the upgrade did not go through. A transaction that succeeds has not always deployed, and one that fails on
 * another account after the deploy still has.
 */
export function failureOf(played: Played, expected?: string): string | null {
  const { outcome, before, after, notFollowed } = played;
  const deploy = ownDeploy(played);
  const own = outcome.receipts.find(({ executorId, failure }) => failure && executorId === before.accountId);
  if (outcome.failure && (own || !deploy?.stayed)) return deploy && own ? own.failure : outcome.failure;
  // Code that passes through on the way runs unreviewed, and could act otherwise on the real chain.
  const passing = played.deploys.find(
    ({ accountId, code }) => deploy && accountId === deploy.accountId && !bytesEqual(code, deploy.code),
  );
  if (passing)
    return `It deploys more than one contract on the account, first ${sha256HexSync(passing.code)}.`;
  const live = checksumOf(after);
  if (live === null) return "The transaction succeeded, and deleted the account.";
  if (deploy && live === (expected ?? sha256HexSync(deploy.code))) return null;
  if (notFollowed[0] && !deploy) {
    const why = `The deploy waits for ${notFollowed[0].receiverId}, which is one account too many to follow.`;
    throw new AirlockError("NOT_REHEARSED", why);
  }
  if (!deploy) return `The transaction succeeded, but deployed nothing on ${before.accountId}.`;
  return `The transaction succeeded, but left the code ${live} on the account, not the proposed code.`;
}

export function withGas<T extends RouteTransaction>(transaction: T, gas: bigint): T {
  const actions = transaction.actions.map((action) => (action.type === "call" ? { ...action, gas } : action));
  return { ...transaction, actions };
}

/** A batch's calls have gas of their own, as a key's init call has. */
function isOneCall({ actions }: RouteTransaction): boolean {
  return actions.length === 1 && actions[0]?.type === "call";
}

/** With all the gas that the network allows, if what the transaction attaches is too little. */
export async function send(copy: Copy, transaction: RouteTransaction): Promise<Played> {
  const played = requireComplete(await play(copy, transaction));
  if (failureCause(played) !== "gas" || !isOneCall(transaction)) return played;
  const most = BigInt(copy.runtime.config.wasm_config.limit_config.max_total_prepaid_gas);
  return requireComplete(await play(copy, withGas(transaction, most)));
}

/** Plays a route's transactions in turn. With `expected`, it is a failure if other code ends up live. */
export async function playDelivery(
  start: Copy,
  delivery: Delivery,
  expected?: string,
): Promise<PlayedUpgrade> {
  const { before, transaction, assumptions, delay } = delivery;
  const signerIds = [...before, transaction].map(({ signerId }) => signerId);
  const told = { assumptions, proposerId: signerIds[0] ?? null, approverIds: [...new Set(signerIds)] };
  let copy = start;
  for (const earlier of before) {
    const last = await send(copy, earlier);
    const { failure } = last.outcome;
    if (failure) return { ...told, step: "propose", last, failure };
    copy = last.after;
  }
  const ready = waitForHeight(copy, delay?.endsAtHeight ?? 0);
  const last = await send(ready, transaction);
  const acceptWith = (gas: bigint): Promise<Played> => play(ready, withGas(transaction, gas));
  return {
    ...told,
    step: "deploy",
    last,
    failure: failureOf(last, expected),
    ...(isOneCall(transaction) && { acceptWith }),
  };
}
