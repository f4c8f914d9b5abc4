import { transactionSize, upfrontCost } from "@/lib/near/cost";
import { AirlockError } from "@/lib/near/error";
import { viewAccessKeyPage } from "@/lib/near/read";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import type {
  AccessKey,
  CallAction,
  CallPermission,
  NearClient,
  ReadOptions,
  Transaction,
} from "@/lib/near/types";
import { formatNear } from "@/lib/near/units";
import { ADAPTERS } from "./adapters";
import type { Plan } from "./model";

// A contract-sized call suits no wallet: MyNearWallet carries it in a URL, and a Ledger in 250-byte chunks.
// So the wallet signs one small AddKey, for a key that can only stage code, and the page signs the large call.

/** In base64 and escaped, this still fits the 8 kB that web servers commonly allow a request line. */
const MAX_WALLET_BYTES = 4000;

const UPLOAD_METHODS = new Set(ADAPTERS.flatMap((adapter) => adapter.uploadMethods));

/** The transaction's one action, if all that it does is stage code. */
function stagingCall({ actions: [action, ...others] }: Transaction): CallAction | null {
  return action?.type === "call" && UPLOAD_METHODS.has(action.method) && others.length === 0 ? action : null;
}

/** Never for a call that deploys at once: a key that could make it would be a key to the contract. */
export function needsUploadKey({ expectation, transaction }: Plan): boolean {
  return (
    expectation.kind === "propose" &&
    stagingCall(transaction) !== null &&
    transactionSize(transaction) > MAX_WALLET_BYTES
  );
}

/** The AddKey that lets `publicKey` sign `upload`, and nothing but calls of that method on that contract. */
export function planAddUploadKey(
  upload: Plan,
  publicKey: string,
  config: RuntimeConfig,
  gasPrice: bigint,
): Plan {
  const { signerId, receiverId } = upload.transaction;
  const action = stagingCall(upload.transaction);
  if (!action) {
    throw new AirlockError("UNSUPPORTED", "An upload key can only stage code.", {
      hint: "Sign this with your wallet.",
    });
  }
  // The whole up-front charge is held against the allowance, and the gas price may rise before the upload.
  const allowance = (upfrontCost(upload.transaction, config, gasPrice * 2n) * 11n) / 10n;
  const permission = { receiverId, methodNames: [action.method], allowance };
  return {
    title: "Add an upload key",
    effect: `Adds a key to ${signerId} that can only call ${action.method} on ${receiverId}, and spend at most ${formatNear(allowance, { round: "up" })} on gas. It cannot approve or send funds, and is never stored.`,
    transaction: { signerId, receiverId: signerId, actions: [{ type: "addKey", publicKey, permission }] },
    expectation: { contractId: signerId, kind: "add-key", publicKey },
  };
}

export function planDeleteUploadKey(signerId: string, publicKey: string): Plan {
  return {
    title: "Remove the upload key",
    effect: `Deletes the key from ${signerId}. Proposals that it uploaded stay as they are.`,
    transaction: { signerId, receiverId: signerId, actions: [{ type: "deleteKey", publicKey }] },
    expectation: { contractId: signerId, kind: "delete-key", publicKey },
  };
}

export type UploadKey = AccessKey & { permission: CallPermission };

/** A notice about a spent key is not worth a hundred requests, on an account with thousands of keys. */
const MAX_KEY_PAGES = 3;

function isUploadKey(key: AccessKey): key is UploadKey {
  const { permission, publicKey, gasBalance } = key;
  if (permission === "full" || permission.allowance === null) return false;
  if (gasBalance !== undefined || !publicKey.startsWith("ed25519:")) return false;
  const [method = "", ...others] = permission.methodNames;
  return UPLOAD_METHODS.has(method) && others.length === 0;
}

/** Keys of the shape that `planAddUploadKey` makes. They are found on chain, so from any browser. */
export async function findUploadKeys(
  client: NearClient,
  accountId: string,
  options: ReadOptions = {},
): Promise<UploadKey[]> {
  const found: UploadKey[] = [];
  let from: ReadOptions | null = {};
  for (let pages = 0; from && pages < MAX_KEY_PAGES; pages++) {
    const page = await viewAccessKeyPage(client, accountId, { ...options, ...from });
    found.push(...page.keys.filter(isUploadKey));
    from = page.next;
  }
  return found;
}
