import { createPublicKey, verify } from "node:crypto";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { fromBase58 } from "@/lib/near/bytes";
import type { CallPermission } from "@/lib/near/types";
import { type Conversion, convertTransaction } from "@/lib/vm/convert-transaction";
import { NONCES_PER_BLOCK } from "@/lib/vm/key-actions";
import { encodePublicKey } from "@/lib/vm/public-key";
import type { State } from "@/lib/vm/state";
import { storageShortfall } from "@/lib/vm/storage-stake";
import type { NodeError, Runtime } from "@/lib/vm/types";
import { validateActions } from "@/lib/vm/validate-actions";
import type { DecodedTransaction } from "./decode-transaction";

/** How many blocks a transaction stays valid for after the one that it names, as on mainnet. */
export const VALIDITY_BLOCKS = 86_400;

const MAX_BALANCE = 2n ** 128n - 1n;

function isSigned({ hash, publicKey, signature }: DecodedTransaction): boolean {
  const encoded = encodePublicKey(publicKey);
  const key = encoded.subarray(1);
  const compact = signature.subarray(1, 65);
  if (signature[0] !== encoded[0]) return false;
  if (signature[0] === 1)
    return secp256k1.verify(compact, fromBase58(hash), Uint8Array.of(4, ...key), { prehash: false });
  const jwk = { kty: "OKP", crv: "Ed25519", x: Buffer.from(key).toString("base64url") };
  return verify(null, fromBase58(hash), createPublicKey({ key: jwk, format: "jwk" }), compact);
}

function checkPermission(
  transaction: DecodedTransaction,
  permission: CallPermission,
  cost: bigint,
): NodeError | null {
  const { signerId, publicKey, receiverId, actions } = transaction;
  const { allowance, methodNames } = permission;
  if (allowance !== null && allowance < cost) {
    return {
      NotEnoughAllowance: {
        account_id: signerId,
        public_key: publicKey,
        allowance: `${allowance}`,
        cost: `${cost}`,
      },
    };
  }
  const [action] = actions;
  if (actions.length !== 1 || action?.type !== "call") return "RequiresFullAccess";
  if (action.deposit > 0n) return "DepositWithFunctionCall";
  if (receiverId !== permission.receiverId) {
    return { ReceiverMismatch: { tx_receiver: receiverId, ak_receiver: permission.receiverId } };
  }
  const allowed = methodNames.length === 0 || methodNames.includes(action.method);
  return allowed ? null : { MethodNameMismatch: { method_name: action.method } };
}

/** What needs no account to check. `baseHeight` is that of the block which it names, if that is known. */
function checkForm(
  { config, block }: Runtime,
  transaction: DecodedTransaction,
  baseHeight?: number,
): NodeError | null {
  const limits = config.wasm_config.limit_config;
  const { size } = transaction;
  if (baseHeight === undefined || block.height - baseHeight > VALIDITY_BLOCKS) return "Expired";
  if (size > limits.max_transaction_size)
    return { TransactionSizeExceeded: { size, limit: limits.max_transaction_size } };
  return validateActions(transaction.actions, limits) ?? (isSigned(transaction) ? null : "InvalidSignature");
}

/** Checks a transaction as a node does, and charges its signer. A refusal is an `InvalidTxError`, and writes nothing. */
export function admitTransaction(
  runtime: Runtime<State>,
  transaction: DecodedTransaction,
  baseHeight: number | undefined,
): Conversion | { refusal: NodeError } {
  const { state, config, block } = runtime;
  const { signerId, publicKey, nonce } = transaction;
  const malformed = checkForm(runtime, transaction, baseHeight);
  if (malformed) return { refusal: malformed };

  const account = state.account(signerId);
  if (!account) return { refusal: { SignerDoesNotExist: { signer_id: signerId } } };
  const key = state.accessKey(signerId, publicKey);
  // A gas key signs only the newer kind of transaction, which this chain does not read.
  if (!key || key.gasBalance !== undefined) {
    return {
      refusal: {
        InvalidAccessKeyError: { AccessKeyNotFound: { account_id: signerId, public_key: publicKey } },
      },
    };
  }
  if (nonce <= key.nonce) return { refusal: { InvalidNonce: { tx_nonce: nonce, ak_nonce: key.nonce } } };
  const upperBound = BigInt(block.height) * NONCES_PER_BLOCK;
  if (nonce >= upperBound)
    return { refusal: { NonceTooLarge: { tx_nonce: nonce, upper_bound: upperBound } } };

  const conversion = convertTransaction(runtime, transaction);
  const { cost } = conversion;
  if (cost > MAX_BALANCE) return { refusal: "CostOverflow" };
  if (cost > account.balance) {
    return {
      refusal: { NotEnoughBalance: { signer_id: signerId, balance: `${account.balance}`, cost: `${cost}` } },
    };
  }
  const charged = { ...account, balance: account.balance - cost };
  const shortfall = storageShortfall(charged, config);
  if (shortfall > 0n)
    return { refusal: { LackBalanceForState: { signer_id: signerId, amount: `${shortfall}` } } };

  let { permission } = key;
  if (permission !== "full") {
    const forbidden = checkPermission(transaction, permission, cost);
    if (forbidden) return { refusal: { InvalidAccessKeyError: forbidden } };
    if (permission.allowance !== null) permission = { ...permission, allowance: permission.allowance - cost };
  }
  state.setAccount(signerId, charged);
  state.setAccessKey(signerId, publicKey, { nonce, permission });
  return conversion;
}
