import { hasCode } from "@/lib/near/error";
import { type SigningKey, signTransaction } from "@/lib/near/sign";
import type { NearClient, Transaction } from "@/lib/near/types";
import type { ReadyWallet } from "@/lib/wallet/prepare";
import type { Stage, Submission } from "./submit-plan";
import type { Guard } from "./use-guard";

interface Context {
  client: NearClient;
  guard: Guard;
  onStage(stage: Stage): void;
  /** The dialog has been closed. */
  closed: AbortSignal;
  /** Takes a request back from a wallet that would send it. */
  withdraw(reason: string): void;
  withdrawn: AbortSignal;
}

/**
 * Reads the contract once more, as late as the signer allows. Nothing is awaited before a wallet is asked, since it
 * must open while the click still counts.
 */
export async function signLeg(
  transaction: Transaction,
  signer: SigningKey | ReadyWallet,
  { client, guard, onStage, closed, withdraw, withdrawn }: Context,
): Promise<Submission> {
  if ("send" in signer) {
    // A failure to read changes nothing: the reading that allowed the click is recent, and more follow.
    guard.check().catch((error: unknown) => hasCode(error, "NOT_ALLOWED") && withdraw(error.message));
    return { askWallet: () => signer.send(transaction, withdrawn) };
  }
  if ("sign" in signer) {
    onStage("signature");
    const signed = await signer.sign(transaction, closed);
    onStage("checking");
    await guard.check("What you signed was not sent.");
    return { signed };
  }
  onStage("checking");
  await guard.check("Nothing was signed.");
  return { signed: await signTransaction(client, transaction, signer) };
}
