import { AirlockError, hasCode, toProblem } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { toNearActions } from "@/lib/near/sign";
import type { Transaction } from "@/lib/near/types";
import { withOpaqueArguments } from "./meteor";
import type { Answer } from "./module-node";
import { type LoadedWallet, openWallet } from "./open-wallet";
import { walletError } from "./wallet-error";

/** What the modules ask a node before they open their window, read before the click. */
export interface ReadAhead {
  blockHash: string;
  keyList: unknown;
}

function answerFrom({ blockHash, keyList }: ReadAhead): Answer {
  return async (method, params) => {
    if (method === "block") return { header: { hash: blockHash } };
    if (params.request_type === "view_access_key_list") return keyList;
    // MyNearWallet's module would lose the hash if a node did not know it yet. The page follows it itself.
    if (method === "tx") return { transaction: { hash: params.tx_hash } };
    throw new Error(`it asked for ${method}, which was not read beforehand`);
  };
}

/** Gets hold of the window that a module opens next, which it keeps to itself. */
function watchPopup(): { popup?: Window | null; stop(): void } {
  const { open } = window;
  const watch: ReturnType<typeof watchPopup> = {
    stop() {
      if (window.open === spy) window.open = open;
    },
  };
  const spy: typeof open = (...args) => {
    watch.stop();
    watch.popup = open.apply(window, args);
    return watch.popup;
  };
  window.open = spy;
  return watch;
}

/**
 * For Meteor and MyNearWallet, which send what they sign. Gives the hash: the outcome is read from the chain, not
 * taken from the wallet. `withdrawn` closes the wallet's window.
 */
export async function sendWithWallet(
  loaded: LoadedWallet,
  readAhead: ReadAhead,
  { signerId, receiverId, actions }: Transaction,
  withdrawn: AbortSignal,
): Promise<string> {
  const onMeteor = loaded.id === "meteor-wallet";
  const nearActions = toNearActions(actions).map((action) =>
    onMeteor ? withOpaqueArguments(action) : action,
  );
  const wallet = await openWallet(loaded, signerId, answerFrom(readAhead)).catch((error: unknown) => {
    throw walletError(error, { maySend: false });
  });
  withdrawn.throwIfAborted();
  const watch = watchPopup();
  withdrawn.addEventListener("abort", () => watch.popup?.close());
  try {
    // The method for several transactions always asks the user, and needs no contract named at sign-in.
    const transactions = [{ signerId, receiverId, actions: nearActions }];
    const hash = field((await wallet.signAndSendTransactions({ transactions }))?.[0], "transaction", "hash");
    if (typeof hash === "string" && hash !== "") return hash;
    throw new Error("it gave no transaction hash");
  } catch (error) {
    // A transaction that ran and failed comes back as the wallet's error, naming its hash.
    const hash = /transaction(?: |%20)hash(?:: |%3A%20)([1-9A-HJ-NP-Za-km-z]{32,44})/i.exec(
      toProblem(error).message,
    )?.[1];
    if (hash) return hash;
    // Meteor's extension is asked without a window.
    const problem = walletError(error, {
      maySend: Boolean(watch.popup) || (onMeteor && "meteorCom" in window),
    });
    if (!withdrawn.aborted || !hasCode(problem, "WALLET_CLOSED")) throw problem;
    const why = toProblem(withdrawn.reason).message;
    throw new AirlockError("WALLET_CLOSED", `${why} Airlock closed the wallet's window.`, {
      hint: "If you had already approved it there, look at the contract's history before you sign again.",
    });
  } finally {
    watch.stop();
  }
}
