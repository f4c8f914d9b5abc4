import type { Wallet } from "@near-wallet-selector/core";
import { createClient } from "@/lib/near/client";
import { AirlockError, toProblem } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { getChainId } from "@/lib/near/read";
import { toNearActions } from "@/lib/near/sign";
import type { Transaction } from "@/lib/near/types";
import { activeAccount, openSelector } from "./selector";
import type { WalletNetwork } from "./session";
import { walletError } from "./wallet-error";

/** MyNearWallet's module uses the first node alone, so that must be one which answers. */
async function withAnsweringNodeFirst(network: WalletNetwork): Promise<WalletNetwork> {
  const { rpcUrls, chainId } = network;
  if (rpcUrls.length === 1) return network;
  const probes = rpcUrls.map((url) => getChainId(createClient({ rpcUrls: [url], chainId })).then(() => url));
  const first = await Promise.any(probes).catch(() => null);
  return first ? { ...network, rpcUrls: [first, ...rpcUrls.filter((url) => url !== first)] } : network;
}

/**
 * The answer of MyNearWallet's popup. Its module asks a node for the outcome before it resolves, and drops the
 * hash if that fails; a transaction cannot be followed without it.
 */
function popupAnswer(wallet: Wallet, signal: AbortSignal): Promise<unknown> {
  const { origin } = new URL(String(field(wallet.metadata, "downloadUrl")));
  return new Promise((resolve) => {
    const listener = (event: MessageEvent): void => {
      const status = field(event.data, "status");
      if (event.origin === origin && (status === "success" || status === "failure")) resolve(event.data);
    };
    addEventListener("message", listener, { signal });
  });
}

async function ask(wallet: Wallet, { signerId, receiverId, actions }: Transaction): Promise<unknown> {
  // The method for several transactions always asks the user, and needs no contract named at sign-in.
  const transactions = [{ signerId, receiverId, actions: toNearActions(actions) }];
  const outcomes = await wallet.signAndSendTransactions({ transactions });
  return field(outcomes?.[0], "transaction", "hash");
}

/** A transaction that ran and failed comes back as the wallet's error, naming its hash. Any other is thrown. */
function hashOfFailure(said: string): string {
  const hash = /transaction hash: ([1-9A-HJ-NP-Za-km-z]{32,44})/i.exec(said)?.[1];
  if (hash) return hash;
  throw walletError(said, true);
}

async function askPopup(wallet: Wallet, transaction: Transaction): Promise<unknown> {
  const listening = new AbortController();
  const answered = popupAnswer(wallet, listening.signal).then((answer) => ({ answer }));
  const returned = ask(wallet, transaction).then(
    (hash) => ({ answer: { transactionHashes: hash } }),
    (error: unknown) => Promise.reject(walletError(toProblem(error).message, false)),
  );
  const { answer } = await Promise.race([answered, returned]).finally(() => listening.abort());
  const hash = field(answer, "transactionHashes");
  if (hash || field(answer, "status") !== "failure") return hash;
  const refused = field(answer, "errorCode") === "userRejected";
  return hashOfFailure(
    refused ? "User rejected" : String(field(answer, "errorMessage") ?? "no reason given"),
  );
}

/** Has the wallet sign and send, and gives the hash. The outcome is read from the chain, not taken from the wallet. */
export async function sendWithWallet(network: WalletNetwork, transaction: Transaction): Promise<string> {
  const selector = await openSelector(await withAnsweringNodeFirst(network));
  const account = activeAccount(selector);
  if (account !== transaction.signerId) {
    throw new AirlockError(
      "WRONG_ACCOUNT",
      `The wallet is signed in as ${account ?? "nobody"}, not ${transaction.signerId}. Nothing was signed.`,
      { hint: "Switch account at the top of the page, then start again." },
    );
  }
  const wallet = await selector.wallet();
  const hash =
    wallet.id === "my-near-wallet"
      ? await askPopup(wallet, transaction)
      : await ask(wallet, transaction).catch((error: unknown) => hashOfFailure(toProblem(error).message));
  if (typeof hash === "string" && hash !== "") return hash;
  throw walletError("it gave no transaction hash", true);
}
