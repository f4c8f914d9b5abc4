import { createHash } from "node:crypto";
import { hexToBase58, toBase58 } from "@/lib/near/bytes";
import { viewAccount } from "@/lib/near/read";
import { ONE_NEAR } from "@/lib/near/units";
import type { TestChain } from "./chain";

/** More than any kind of key takes. */
const KEY_BYTES = 200;

/** A key that nobody holds, the same for the same seed. */
export function madeUpKey(seed: string, kind = "ed25519"): string {
  return `${kind}:${toBase58(createHash("sha256").update(seed).digest())}`;
}

/** Writes keys straight into an account, with permissions as a node spells them, and funds their space. */
export async function patchKeys(
  chain: TestChain,
  account_id: string,
  keys: [publicKey: string, permission: unknown][],
): Promise<void> {
  const { balance, locked, checksum, storageBytes } = await viewAccount(chain.client, account_id);
  const account = {
    amount: `${balance + (BigInt(keys.length * KEY_BYTES) * ONE_NEAR) / 100_000n}`,
    locked: `${locked}`,
    code_hash: hexToBase58(checksum ?? "00".repeat(32)),
    storage_usage: storageBytes + keys.length * KEY_BYTES,
  };
  await chain.patchState([
    { Account: { account_id, account } },
    ...keys.map(([public_key, permission]) => ({
      AccessKey: { account_id, public_key, access_key: { nonce: 0, permission } },
    })),
  ]);
}

/** As `near` has them: nearly all are function-call keys, with a stranger's full-access key here and there. */
export function addManyKeys(chain: TestChain, accountId: string, count: number): Promise<void> {
  const limited = { FunctionCall: { allowance: null, receiver_id: accountId, method_names: [] } };
  return patchKeys(
    chain,
    accountId,
    Array.from({ length: count }, (_, n) => [madeUpKey(`${n}`), n % 100 === 0 ? "FullAccess" : limited]),
  );
}
