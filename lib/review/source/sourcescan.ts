import * as z from "zod/mini";
import { hexToBase58 } from "@/lib/near/bytes";
import { viewParsed } from "@/lib/near/read";
import { accountIdSchema } from "@/lib/near/schema";
import type { NearClient, ReadOptions } from "@/lib/near/types";

/** Only SourceScan writes to these, after rebuilding an account's code. */
export const REGISTRIES = {
  mainnet: "v2-verifier.sourcescan.near",
  testnet: "v2-verifier.sourcescan.testnet",
} as const;
export type RegistryNetwork = keyof typeof REGISTRIES;

const recordsSchema = z.array(z.tuple([accountIdSchema, z.object({ code_hash: z.string() })]));

/** The accounts on which SourceScan has verified code with this checksum. */
export async function findVerifiedAccounts(
  client: NearClient,
  network: RegistryNetwork,
  checksum: string,
  options: ReadOptions = {},
): Promise<string[]> {
  const args = { code_hash: hexToBase58(checksum) };
  const method = "get_contracts_by_code_hash";
  const records = await viewParsed(client, REGISTRIES[network], method, args, recordsSchema, options);
  // A record belongs to an account and outlives its upgrades, so only its own hash says what it vouches for.
  return records.filter(([, record]) => record.code_hash === args.code_hash).map(([accountId]) => accountId);
}
