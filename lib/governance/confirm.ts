import { AirlockError, toProblem } from "@/lib/near/error";
import { sleep } from "@/lib/near/sleep";
import type { Outcome } from "@/lib/near/types";
import { ACCOUNT_EFFECTS } from "./account-effects";
import { DAO_EFFECTS } from "./dao/effects";
import {
  EFFECTS,
  type EffectCheck,
  type EffectChecks,
  liveChecksum,
  type Sighting,
  sighting,
} from "./effects";
import type { ExpectationKind, StoredExpectation } from "./expectation";
import type { Reader } from "./reader";

const POLL_MS = 1000;

/** A plan with nothing to read back rests on its receipts alone. */
const byReceipts: EffectCheck<ExpectationKind> = async (_reader, _expected, outcome) =>
  sighting(outcome !== null, "The transaction succeeded.", "Its outcome has not been seen.");

/** The type pairs every kind of plan with a read-back that takes that plan's fields. */
const CHECKS: EffectChecks = { ...EFFECTS, ...ACCOUNT_EFFECTS, ...DAO_EFFECTS, send: byReceipts };

type StoredCheck = (
  reader: Reader,
  expected: StoredExpectation,
  outcome: Outcome | null,
) => Promise<Sighting>;

function checkFor(kind: string): StoredCheck {
  return (Object.hasOwn(CHECKS, kind) ? CHECKS[kind as ExpectationKind] : byReceipts) as StoredCheck;
}

/** A failed receipt does not always mean that nothing happened, so this too is read and not assumed. */
async function aftermath(
  reader: Reader,
  { kind, contractId, checksum, alreadyLive, deploys }: StoredExpectation,
): Promise<string> {
  if (kind !== "accept" && kind !== "upgrade" && !deploys)
    return "Check the contract's state before you try again.";
  const live = await liveChecksum(reader, contractId).catch(() => undefined);
  if (live === undefined) return `Check the code hash of ${contractId} before you try again.`;
  if (live === checksum && !alreadyLive)
    return `Even so, ${contractId} now runs the code ${checksum}. Check that it works.`;
  return `Nothing was deployed: ${contractId} still runs its old code. Put the cause right and try again.`;
}

/**
 * Reads a plan's effect back from the chain, and gives it as a sentence. `outcome` is null when the
 * transaction's own outcome is not known. Throws TRANSACTION_FAILED or NOT_CONFIRMED.
 */
export async function confirmPlan(
  reader: Reader,
  expectation: StoredExpectation,
  outcome: Outcome | null,
  { timeoutMs = 15_000, signal }: { timeoutMs?: number; signal?: AbortSignal } = {},
): Promise<{ message: string }> {
  if (outcome?.failure)
    throw new AirlockError("TRANSACTION_FAILED", outcome.failure, {
      hint: await aftermath(reader, expectation),
    });

  const check = checkFor(expectation.kind);
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    // A wallet sends through its own node, which may be a few blocks ahead of ours.
    const { seen, message } = await check(reader, expectation, outcome).catch((error: unknown) => ({
      seen: false,
      message: toProblem(error).message,
    }));
    if (seen) return { message };
    if (performance.now() + POLL_MS > deadline) {
      const lead = outcome
        ? "The transaction succeeded, but its effect was not confirmed."
        : "The effect was not confirmed.";
      throw new AirlockError("NOT_CONFIRMED", `${lead} ${message}`, {
        hint: "Do not sign again before you have checked the contract's state.",
      });
    }
    await sleep(POLL_MS, signal);
  }
}
