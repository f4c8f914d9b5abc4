import type { GovernedContract, Intent } from "@/lib/governance/model";
import { planIntent } from "@/lib/governance/plan";
import { AirlockError } from "@/lib/near/error";
import { type Copy, MAX_RECEIPTS, type Played, play } from "./copy";
import { failureCause } from "./failure-cause";
import { readCopy } from "./read-copy";

/** Throws where the VM, not the contract, is why a transaction went as it did. */
export function requireComplete(played: Played): Played {
  const [unsupported] = played.unsupported;
  if (unsupported) throw new AirlockError("NOT_REHEARSED", unsupported);
  if (played.truncated) throw new AirlockError("NOT_REHEARSED", `It runs over ${MAX_RECEIPTS} receipts.`);
  return played;
}

export async function sendIntent(
  copy: Copy,
  contract: GovernedContract,
  intent: Intent,
  signerId: string,
): Promise<Played> {
  return requireComplete(await play(copy, planIntent(contract, intent, signerId).transaction));
}

export function noSigner(action: string, detail: string): AirlockError {
  return new AirlockError("NO_SIGNER", `No account was found that may ${action}. ${detail}`.trim(), {
    hint: `Sign in as one that may, and review again.`,
  });
}

/**
 * Sends as each account in turn until one is let in. What it gives back may be a failure, but never one that
 * could merely mean that the rehearsal chose the wrong signer: that is thrown, as NO_SIGNER.
 */
export async function sendAsAnyOf(
  copy: Copy,
  contract: GovernedContract,
  intent: Intent & { kind: "propose" | "accept" },
  signers: string[],
): Promise<Played> {
  const refusals = new Map<string, string>();
  for (const signerId of signers) {
    const played = await sendIntent(copy, contract, intent, signerId);
    const refusal = played.outcome.receipts[0]?.failure;
    if (!refusal || failureCause(played) !== "other") return played;
    if ((await readCopy(copy, signerId)).permissions[intent.kind]) return played;
    if (!refusals.has(refusal)) refusals.set(refusal, `${signerId} was refused: “${refusal}”`);
  }
  throw noSigner(intent.kind, [...refusals.values()].slice(0, 3).join(" "));
}
