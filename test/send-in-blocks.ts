import { toBase64 } from "@/lib/near/bytes";
import { field } from "@/lib/near/field";
import { followTransaction } from "@/lib/near/send";
import { signTransaction } from "@/lib/near/sign";
import type { Action, NearClient, Outcome, SignedTransaction } from "@/lib/near/types";
import { idOf, type Receiver } from "@/localnet/driver";
import type { Signer } from "@/localnet/key-file";

export interface BlockTransaction {
  signer: Signer;
  receiverId: Receiver;
  actions: Action[];
}

/** A client that reports a key's nonce as if so many transactions had landed already. */
function ahead(client: NearClient, transactions: number): NearClient {
  return {
    async request(method, params) {
      const reply = await client.request(method, params);
      const nonce = field(reply, "nonce");
      return nonce === undefined
        ? reply
        : { ...(reply as object), nonce: BigInt(`${nonce}`) + BigInt(transactions) };
    },
  };
}

/**
 * Puts each list of transactions in one block, and the lists in consecutive blocks. It needs only plain RPC:
 * the local chain makes a block when somebody waits for one, and no more than they wait for.
 */
export async function sendInBlocks(client: NearClient, blocks: BlockTransaction[][]): Promise<Outcome[]> {
  const signed: SignedTransaction[] = [];
  for (const { signer, receiverId, actions } of blocks.flat()) {
    const transaction = { signerId: signer.accountId, receiverId: idOf(receiverId), actions };
    signed.push(await signTransaction(ahead(client, signed.length), transaction, signer.key));
  }
  const send = ({ bytes }: SignedTransaction, wait_until: string): Promise<unknown> =>
    client.request("send_tx", { signed_tx_base64: toBase64(bytes), wait_until });

  const unsent = [...signed];
  for (const { length } of blocks) {
    if (length === 0) await client.request("sandbox_fast_forward", { delta_height: 1 });
    for (const [index, transaction] of unsent.splice(0, length).entries()) {
      await send(transaction, index === length - 1 ? "INCLUDED" : "NONE");
    }
  }
  // Sending the same bytes again only waits, and throws the refusal of one that was dropped.
  for (const transaction of signed) await send(transaction, "FINAL");
  return Promise.all(signed.map((transaction) => followTransaction(client, transaction)));
}
