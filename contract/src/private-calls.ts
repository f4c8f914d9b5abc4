// A function-call key on the contract's own account calls as the contract itself. No contract can ask what a key
// may do, but such a key can neither attach a deposit nor make a callback.
import { fail } from "./fail";
import { caller, host, ownAccount, signer, signerKeyHash } from "./host";
import { readHandover, readRecord, writeRecord } from "./side-records";
import { isGoverned, loadState } from "./storage";

export function assertOwnAccount(): void {
  if (caller() !== ownAccount()) fail("ERR_PRIVATE_METHOD", "Only the contract's own account may call this.");
}

/** For the steps of a deploying batch, each of which carries 1 yoctoNEAR. */
export function assertInBatch(): void {
  if (host().attached_deposit() === 0n) fail("ERR_PRIVATE_METHOD", "Only an accept may call this.");
}

/** The key that deployed and initialized the contract has full access. */
export function rememberSetupKey(): void {
  if (signer() === ownAccount()) writeRecord("setup", { key_hash: signerKeyHash() });
}

/** A batch is atomic, so nobody else sees what its first step wrote, or new code with its attempt still open. */
function isInitCall(): boolean {
  const { proposal } = loadState();
  return !!proposal?.deploying_until && readHandover(proposal)?.faults !== null;
}

/**
 * Refuses every caller but the contract itself and, once it has a policy, the function-call keys of its account.
 * The SDK's `@migrate` and `@initialize` check nobody, and its `privateFunction` lets those keys in.
 */
export function assertPrivate(): void {
  assertOwnAccount();
  const env = host();
  if (signer() !== ownAccount() || env.attached_deposit() > 0n || env.promise_results_count() > 0n) return;
  if (!isGoverned() || readRecord("setup")?.key_hash === signerKeyHash() || isInitCall()) return;
  fail(
    "ERR_PRIVATE_METHOD",
    "A direct call needs a payable method and 1 yoctoNEAR, so that a full-access key signs.",
  );
}
