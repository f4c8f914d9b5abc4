import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { utf8Encode } from "@/lib/near/bytes";
import { DAY_MS, NS_PER_MS } from "@/lib/near/units";
import type { TestAccount, TestChain } from "./chain";

/** Other people's binaries are never committed. Tests that need them are skipped unless this names their folder. */
export const REAL_CONTRACTS = process.env.AIRLOCK_REAL_CONTRACTS;

export async function readRealContract(name: string): Promise<Uint8Array> {
  return new Uint8Array(await readFile(join(REAL_CONTRACTS ?? "", `${name}.wasm`)));
}

/** Its `init` wants a real Ethereum header, so it starts from the state that Borsh reads from zeros. */
export async function deployEth2Client(
  chain: TestChain,
  name: string,
  { stagerId, deployerId }: { stagerId: string; deployerId: string },
): Promise<TestAccount> {
  const account = await chain.createAccount("eth2");
  await chain.deploy(account, await readRealContract(name));
  await chain.addRecords(account, [[utf8Encode("STATE"), new Uint8Array(224)]]);
  const call = (method: string, args: object) => chain.mustCall(account, account, method, args);
  await call("acl_init_super_admin", { account_id: account.accountId });
  await call("acl_grant_role", { role: "DAO", account_id: account.accountId });
  await call("acl_grant_role", { role: "UpgradableCodeStager", account_id: stagerId });
  await call("acl_grant_role", { role: "UpgradableCodeDeployer", account_id: deployerId });
  await call("up_init_staging_duration", { staging_duration: BigInt(DAY_MS) * NS_PER_MS });
  return account;
}
