import type { TestAccount, TestChain } from "./chain";
import { readRealContract } from "./real-contracts";

/** Ref 1.9.15, which only its owner can upgrade. */
export async function deployRef(chain: TestChain, ownerId: string): Promise<TestAccount> {
  const account = await chain.createAccount("ref");
  const args = {
    owner_id: ownerId,
    boost_farm_id: ownerId,
    burrowland_id: ownerId,
    exchange_fee: 4,
    referral_fee: 1,
  };
  await chain.deploy(account, await readRealContract("ref-exchange-1.9.15"), { method: "new", args });
  return account;
}
