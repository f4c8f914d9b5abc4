import { createHash } from "node:crypto";
import { hexToBase58, toBase58, toBase64 } from "@/lib/near/bytes";
import type { ActionReceipt, RuntimeAction } from "@/lib/vm/types";
import type { DecodedTransaction } from "../chain/decode-transaction";
import { accessKeyView } from "./keys";

/** A node shows the hash where it says "code". */
function codeView(code: Uint8Array): object {
  return { code: createHash("sha256").update(code).digest("base64") };
}

function actionView(action: RuntimeAction): unknown {
  switch (action.type) {
    case "createAccount":
      return "CreateAccount";
    case "deploy":
      return { DeployContract: codeView(action.code) };
    case "publish":
      return {
        [`DeployGlobalContract${action.by === "publisher" ? "ByAccountId" : ""}`]: codeView(action.code),
      };
    case "useGlobal":
      return "checksum" in action.id
        ? { UseGlobalContract: { code_hash: hexToBase58(action.id.checksum) } }
        : { UseGlobalContractByAccountId: { account_id: action.id.publisherId } };
    case "call": {
      const { method, args, gas, deposit } = action;
      return { FunctionCall: { method_name: method, args: toBase64(args), gas, deposit: `${deposit}` } };
    }
    case "transfer":
      return { Transfer: { deposit: `${action.amount}` } };
    case "stake":
      return { Stake: { stake: `${action.amount}`, public_key: action.publicKey } };
    case "addKey":
      return {
        AddKey: { public_key: action.publicKey, access_key: accessKeyView({ ...action, nonce: 0n }) },
      };
    case "deleteKey":
      return { DeleteKey: { public_key: action.publicKey } };
    case "deleteAccount":
      return { DeleteAccount: { beneficiary_id: action.beneficiaryId } };
  }
}

export function transactionView(transaction: DecodedTransaction): object {
  const { signerId, publicKey, nonce, receiverId, actions, signature, hash } = transaction;
  return {
    signer_id: signerId,
    public_key: publicKey,
    nonce,
    receiver_id: receiverId,
    actions: actions.map(actionView),
    priority_fee: 0,
    signature: `${publicKey.split(":")[0]}:${toBase58(signature.subarray(1))}`,
    hash,
  };
}

export function receiptView(receipt: ActionReceipt): object {
  const receivers = receipt.outputDataReceivers.map((each) => ({
    data_id: each.dataId,
    receiver_id: each.receiverId,
  }));
  return {
    predecessor_id: receipt.predecessorId,
    receiver_id: receipt.receiverId,
    receipt_id: receipt.id,
    priority: 0,
    receipt: {
      Action: {
        signer_id: receipt.signerId,
        signer_public_key: receipt.signerPublicKey,
        gas_price: `${receipt.gasPrice}`,
        output_data_receivers: receivers,
        input_data_ids: receipt.inputDataIds,
        actions: receipt.actions.map(actionView),
        is_promise_yield: receipt.yielded ?? false,
        refund_to: receipt.refundTo,
      },
    },
  };
}
