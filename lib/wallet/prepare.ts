import { getBlock } from "@/lib/near/read";
import type { NearClient, SignedTransaction, Transaction } from "@/lib/near/types";
import { keyListReply } from "./meteor";
import { loadModule } from "./selector";
import { sendWithWallet } from "./send";
import type { WalletNetwork } from "./session";
import { signWithWallet } from "./sign";
import { walletError } from "./wallet-error";
import type { WalletId } from "./wallets";

/** A wallet either signs and leaves the sending to the page, or sends as well and gives the hash. */
export type ReadyWallet =
  | { sign(transaction: Transaction, withdrawn: AbortSignal): Promise<SignedTransaction> }
  | { send(transaction: Transaction, withdrawn: AbortSignal): Promise<string> };

/**
 * Does all the loading and reading that comes before a wallet opens. A browser lets a page open a window, or ask for a
 * device, only just after a click.
 */
export async function prepareWallet(
  id: WalletId,
  network: WalletNetwork,
  client: NearClient,
  signerId: string,
): Promise<ReadyWallet> {
  const module = await loadModule(id, network).catch((error: unknown) => {
    throw walletError(error, { maySend: false });
  });
  const loaded = { id, module, network };
  if (id === "ledger" || id === "nightly")
    return { sign: (transaction, withdrawn) => signWithWallet(loaded, client, transaction, withdrawn) };
  const [block, keyList] = await Promise.all([
    getBlock(client, { final: true }),
    id === "meteor-wallet" ? keyListReply(client, signerId) : null,
  ]);
  const readAhead = { blockHash: block.hash, keyList };
  return { send: (transaction, withdrawn) => sendWithWallet(loaded, readAhead, transaction, withdrawn) };
}
