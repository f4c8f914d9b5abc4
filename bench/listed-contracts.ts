import { loadExample } from "@/contract/toolchain/examples";
import { hexToBase58, toBase64 } from "@/lib/near/bytes";
import { viewBytes } from "@/lib/near/read";
import { ONE_NEAR } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { propose } from "@/localnet/demo/govern";
import { deployGuestbook, MIGRATE } from "@/localnet/demo/guestbook";
import type { TestChain } from "@/test/chain";
import { scriptedContract } from "@/test/scripted-contract";

/** Accounts whose small contract replays a real guest book's status, so that the chain's own speed plays no part. */
export async function createListedContracts(chain: TestChain, count: number): Promise<string[]> {
  const guestbook = await deployGuestbook(chain, {
    policy: { maintainers: [chain.root], owners: [chain.root] },
  });
  await propose(chain, chain.root, guestbook, await loadExample("guestbook-v2"), { initCall: MIGRATE });
  const status = await viewBytes(chain.client, guestbook.accountId, "get_update_status");
  const code = scriptedContract({ get_update_status: [["value_return", status]] });
  const account = {
    amount: `${ONE_NEAR}`,
    locked: "0",
    code_hash: hexToBase58(await sha256Hex(code)),
    storage_usage: code.length + 100,
  };
  const ids = Array.from({ length: count }, (_, n) => `listed-${n}.${chain.root.accountId}`);
  await chain.patchState(
    ids.flatMap((account_id) => [
      { Account: { account_id, account } },
      { Contract: { account_id, code: toBase64(code) } },
    ]),
  );
  return ids;
}
