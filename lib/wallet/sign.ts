import { createTransaction, type SignedTransaction as WalletSigned } from "@near-js/transactions";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes, toBase58 } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { toNearActions } from "@/lib/near/sign";
import type { NearClient, SignedTransaction, Transaction } from "@/lib/near/types";
import { closeLedgers, ledgerUnplugged } from "./ledger-device";
import { type LoadedWallet, openWallet } from "./open-wallet";
import { walletError } from "./wallet-error";

/** Takes only the key, nonce, block and signature from the wallet. The rest is encoded here, and must be what it signed. */
function withSignature(
  { signerId, receiverId, actions }: Transaction,
  given: WalletSigned,
): SignedTransaction {
  const { publicKey, nonce, blockHash } = given.transaction;
  const nearActions = toNearActions(actions);
  const encoded = createTransaction(signerId, publicKey, receiverId, nonce, nearActions, blockHash).encode();
  const hash = sha256(encoded);
  const signature = Uint8Array.from(given.signature.data);
  if (!publicKey.verify(hash, signature)) {
    throw new AirlockError(
      "WRONG_SIGNATURE",
      `The wallet's signature is not that of ${publicKey} on this transaction, so it was not sent.`,
      { hint: "If this is another Ledger or another PIN than you signed in with, sign in again." },
    );
  }
  const bytes = concatBytes(encoded, Uint8Array.of(publicKey.keyType), signature);
  return { hash: toBase58(hash), signerId, bytes };
}

async function ask(
  loaded: LoadedWallet,
  client: NearClient,
  transaction: Transaction,
): Promise<WalletSigned> {
  const wallet = await openWallet(loaded, transaction.signerId, (method, params) =>
    // The modules read a key's nonce from the final block, which the last transaction may not have reached.
    client.request(method, method === "query" ? { ...params, finality: "optimistic" } : params),
  );
  const signed = await wallet.createSignedTransaction?.(
    transaction.receiverId,
    toNearActions(transaction.actions),
  );
  if (!signed) throw new Error("it gave no signature");
  return signed;
}

/** For Ledger and Nightly, which can sign without sending. Whatever this throws, nothing was sent. */
export async function signWithWallet(
  loaded: LoadedWallet,
  client: NearClient,
  transaction: Transaction,
  withdrawn: AbortSignal,
): Promise<SignedTransaction> {
  const over = new AbortController();
  const { signal } = over;
  const onLedger = loaded.id === "ledger";
  try {
    if (onLedger) await closeLedgers();
    withdrawn.throwIfAborted();
    const given = await Promise.race([
      ask(loaded, client, transaction),
      new Promise<never>((_, reject) =>
        withdrawn.addEventListener("abort", () => reject(withdrawn.reason), { signal }),
      ),
      ...(onLedger ? [ledgerUnplugged(signal)] : []),
    ]);
    return withSignature(transaction, given);
  } catch (error) {
    throw walletError(error, { maySend: false });
  } finally {
    over.abort();
    if (onLedger) await closeLedgers();
  }
}
