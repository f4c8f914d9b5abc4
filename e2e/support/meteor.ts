import type { BrowserContext, Route } from "@playwright/test";
import { fromBase64 } from "@/lib/near/bytes";
import { ownActions } from "@/lib/vm/action-costs";
import { decodeUnsignedTransaction } from "@/localnet/chain/decode-transaction";
import type { TestAccount, TestChain } from "@/test/chain";

/** A stand-in for Meteor's window, written from the messages that its library sends and expects. */
export interface Meteor {
  host: string;
  serve(route: Route): Promise<void>;
  /** Every transaction that it signed, as the page encoded it. */
  signed: Uint8Array[];
}

/** One button approves. Each of the others fails with the tag that it is named after. */
const PAGE = `<!doctype html><title>Meteor stand-in</title><script>
addEventListener("message", ({ data: { uid, status, actionType, inputs }, source, origin }) => {
  const say = (status, rest) => source.postMessage({ uid, status, endTags: [], ...rest }, origin);
  if (status.startsWith("closed")) close();
  if (!inputs || document.querySelector("button")) return;
  say("connected");
  for (const name of ["Approve", "USER_CANCELLED", "INCOMPLETE_ACTION", "NO_ACCOUNTS", "UNHEARD_OF"]) {
    const onclick = async () =>
      name === "Approve"
        ? say("closed_success", { payload: await meteorApproves(actionType, inputs) })
        : say("closed_fail", { endTags: [name] });
    document.body.append(Object.assign(document.createElement("button"), { textContent: name, onclick }));
  }
});
</script><body>`;

export async function standInMeteor(
  context: BrowserContext,
  chain: TestChain,
  account: TestAccount,
): Promise<Meteor> {
  const signed: Uint8Array[] = [];
  await context.exposeFunction("meteorApproves", async (action: string, inputs: { transactions: string }) => {
    if (action === "login") return { accountId: account.accountId, allKeys: [account.key.publicKey] };
    const bytes = fromBase64(inputs.transactions);
    signed.push(bytes);
    const { receiverId, actions } = decodeUnsignedTransaction(bytes);
    const { hash } = await chain.send(account, receiverId, ownActions(actions));
    return { executionOutcomes: [{ transaction: { hash } }] };
  });
  return {
    host: "wallet.meteorwallet.app",
    serve: (route) => route.fulfill({ contentType: "text/html", body: PAGE }),
    signed,
  };
}
