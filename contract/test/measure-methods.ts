import { toBase64 } from "@/lib/near/bytes";
import { TGAS } from "@/lib/near/units";
import { callAction, succeeded } from "@/localnet/driver";
import type { TestAccount, TestChain } from "@/test/chain";
import { emptyModule, type Governed, MIGRATE, type Team } from "./governed";

const CALLS_PER_TRANSACTION = 50;

/** Brings the history to a length by replacing one proposal after another, and leaves none open. */
export async function growHistory(
  chain: TestChain,
  team: Team,
  book: Governed,
  length: number,
): Promise<void> {
  const propose = callAction("propose_update_raw", emptyModule(), { gas: 20n * TGAS });
  const { history_length } = await book.view("get_update_status");
  for (let left = length - history_length; left > 0; left -= CALLS_PER_TRANSACTION) {
    const actions = Array(Math.min(left, CALLS_PER_TRANSACTION)).fill(propose);
    succeeded(await chain.send(team.maintainer, book.account, actions));
  }
  await book.must(team.maintainer, "reject_update");
}

/**
 * The gas of a whole transaction for each public method, views included. The contract must have no cooldown and
 * at least one history entry; `code` is its own, which it is upgraded to.
 */
export async function measureMethods(
  team: Team,
  book: Governed,
  code: Uint8Array,
): Promise<Record<string, bigint>> {
  const { maintainer, alice, bob } = team;
  const gas: Record<string, bigint> = {};
  const measure = async (signer: TestAccount, method: string, args?: unknown): Promise<void> => {
    gas[method] = (await book.must(signer, method, args)).gasBurnt;
  };

  const small = toBase64(emptyModule());
  await measure(maintainer, "propose_update", { code: small });
  await measure(maintainer, "propose_update_with_init_call", { code: small, ...MIGRATE });
  for (const view of ["status", "proposal", "code", "policy", "permissions", "history", "history_entry"]) {
    await measure(alice, `get_update_${view}`, { account_id: alice.accountId, limit: 1, proposal_id: 0 });
  }
  await measure(bob, "reject_update");
  await measure(maintainer, "propose_update_raw", code);
  const { checksum } = await book.proposal();
  await measure(alice, "approve_update", { checksum });
  await measure(alice, "revoke_update_approval");
  await measure(alice, "accept_update", { checksum });

  await measure(alice, "propose_update_policy", { policy: book.policy });
  await measure(bob, "reject_update_policy");
  const change = await book.proposePolicy(alice, {});
  await measure(alice, "approve_update_policy", change);
  await measure(alice, "revoke_update_policy_approval");
  await measure(alice, "accept_update_policy", change);
  return gas;
}
