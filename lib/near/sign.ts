import { KeyPair, type KeyPairString, PublicKey } from "@near-js/crypto";
import {
  actionCreators,
  createTransaction,
  GlobalContractDeployMode,
  GlobalContractIdentifier,
  type Action as NearAction,
} from "@near-js/transactions";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesEqual, concatBytes, fromBase58, fromHex, toBase58 } from "./bytes";
import { AirlockError } from "./error";
import type { GlobalAction } from "./global-contract";
import { canName } from "./keys";
import { withPriority } from "./priority";
import { getBlock, viewAccessKey } from "./read";
import { revealLine } from "./text";
import type { Action, NearClient, SignedTransaction, Transaction } from "./types";

/** Both halves as NEAR writes them: `ed25519:` and base58. */
export interface SigningKey {
  publicKey: string;
  secretKey: string;
}

function toSigningKey(pair: KeyPair): SigningKey {
  return { publicKey: pair.getPublicKey().toString(), secretKey: pair.toString() };
}

export function generateKey(): SigningKey {
  return toSigningKey(KeyPair.fromRandom("ed25519"));
}

/** The library makes a key of any 32 bytes or more. A whole one is a seed, or a seed and its public half. */
function isWhole(secretKey: string, pair: KeyPair): boolean {
  const bytes = fromBase58(secretKey.replace(/^.*:/, ""));
  return bytes.length === 32 || bytesEqual(bytes.subarray(32), pair.getPublicKey().data);
}

export function parseKey(secretKey: string): SigningKey {
  const text = secretKey.trim();
  try {
    const pair = KeyPair.fromString(text as KeyPairString);
    if (isWhole(text, pair)) return toSigningKey(pair);
  } catch {
    // No cause is kept, since the library's message may quote the key.
  }
  throw new AirlockError("INVALID_KEY", "That is not a whole NEAR private key.", {
    hint: "A private key starts with ed25519: or secp256k1: and goes on in base58.",
  });
}

/** The Borsh library keeps one byte of each character, so any other name would be signed as something else. */
function asciiName(method: string): string {
  if (/^[ -~]*$/.test(method)) return method;
  throw new AirlockError(
    "INVALID_METHOD_NAME",
    `The method name "${revealLine(method)}" is not plain ASCII.`,
    {
      hint: "Type it again: a pasted name can hold look-alike or invisible characters.",
    },
  );
}

function toPublicKey(text: string): PublicKey {
  if (canName(text)) return PublicKey.from(text);
  throw new AirlockError(
    "UNSUPPORTED_KEY",
    `No transaction from Airlock can name the key ${revealLine(text, 80)}.`,
    {
      hint: "Nothing was signed. Use a tool that knows this kind of key, with the whole public key.",
    },
  );
}

function toNearAction(action: Action | GlobalAction): NearAction {
  switch (action.type) {
    case "call":
      return actionCreators.functionCall(asciiName(action.method), action.args, action.gas, action.deposit);
    case "transfer":
      return actionCreators.transfer(action.amount);
    case "createAccount":
      return actionCreators.createAccount();
    case "deploy":
      return actionCreators.deployContract(action.code);
    case "addKey": {
      const { permission } = action;
      const accessKey =
        permission === "full"
          ? actionCreators.fullAccessKey()
          : actionCreators.functionCallAccessKey(
              permission.receiverId,
              permission.methodNames.map(asciiName),
              permission.allowance ?? undefined,
            );
      return actionCreators.addKey(toPublicKey(action.publicKey), accessKey);
    }
    case "deleteKey":
      return actionCreators.deleteKey(toPublicKey(action.publicKey));
    case "deleteAccount":
      return actionCreators.deleteAccount(action.beneficiaryId);
    case "publish":
      return actionCreators.deployGlobalContract(
        action.code,
        new GlobalContractDeployMode(action.by === "checksum" ? { CodeHash: null } : { AccountId: null }),
      );
    case "useGlobal":
      // biome-ignore lint/correctness/useHookAtTopLevel: it makes an action, and is no React hook
      return actionCreators.useGlobalContract(
        new GlobalContractIdentifier(
          "checksum" in action.id
            ? { CodeHash: fromHex(action.id.checksum) }
            : { AccountId: action.id.publisherId },
        ),
      );
  }
}

/** Actions as wallet-selector and near-api-js take them. */
export function toNearActions(actions: (Action | GlobalAction)[]): NearAction[] {
  return actions.map(toNearAction);
}

export async function signTransaction(
  client: NearClient,
  transaction: Omit<Transaction, "actions"> & { actions: (Action | GlobalAction)[] },
  key: SigningKey,
): Promise<SignedTransaction> {
  const { signerId, receiverId, actions } = transaction;
  const pair = KeyPair.fromString(key.secretKey as KeyPairString);
  const publicKey = pair.getPublicKey();
  const urgent = withPriority(client, "signing");
  const [{ nonce, gasBalance }, block] = await Promise.all([
    viewAccessKey(urgent, signerId, publicKey.toString()),
    // A transaction that names a block which is later dropped is invalid.
    getBlock(urgent, { final: true }),
  ]);
  if (gasBalance !== undefined) {
    throw new AirlockError("UNSUPPORTED_KEY", `${publicKey} is a gas key, which Airlock cannot sign with.`, {
      hint: "Nothing was signed. Use an ordinary key of the account.",
    });
  }
  const encoded = createTransaction(
    signerId,
    publicKey,
    receiverId,
    nonce + 1n,
    toNearActions(actions),
    fromBase58(block.hash),
  ).encode();
  const hash = sha256(encoded);
  // A signed transaction is the transaction followed by its signature: a megabyte need not be encoded twice.
  const bytes = concatBytes(encoded, Uint8Array.of(publicKey.keyType), pair.sign(hash).signature);
  return { hash: toBase58(hash), signerId, bytes };
}
