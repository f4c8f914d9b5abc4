import type { GlobalId } from "./global-contract";

/** When a node's allowance runs short, signing goes before reviews, and reviews before lists. */
export type Priority = "signing" | "review" | "list";

export interface RequestOptions {
  signal?: AbortSignal;
  /** Left out, a send or a question about one is "signing", and all else is "review". */
  priority?: Priority;
  /** Told how long the request stood in line, which a caller's own deadline should not count. */
  onQueued?: (ms: number) => void;
  /** A large result may come back as an `UnparsedReply`, for another thread to parse. */
  unparsed?: boolean;
}

/** One network's JSON-RPC. `request` gives the reply's `result`, or throws an AirlockError. */
export interface NearClient {
  request(method: string, params: unknown, options?: RequestOptions): Promise<unknown>;
}

export interface ReadOptions {
  /** The height or hash of the block to read at. The latest block when left out. */
  blockId?: number | string;
  signal?: AbortSignal;
}

export interface Block {
  height: number;
  hash: string;
  timestampNs: bigint;
  gasPrice: bigint;
}

export interface Account {
  balance: bigint;
  locked: bigint;
  storageBytes: number;
  /** SHA-256 of the deployed code in lower-case hex; null without code of its own. */
  checksum: string | null;
  /** The code hash or account id of the global contract that it runs, if any. */
  globalContract: string | null;
  /** The same, by kind. Left out if it runs none. */
  global?: GlobalId;
  blockHeight: number;
  blockHash: string;
}

export interface CallPermission {
  receiverId: string;
  /** Empty allows every method. */
  methodNames: string[];
  /** Null is unlimited. */
  allowance: bigint | null;
}

export interface AccessKey {
  publicKey: string;
  nonce: bigint;
  permission: "full" | CallPermission;
  /** What a gas key holds to pay for its own transactions. Deleting the key burns it. */
  gasBalance?: bigint;
}

export interface CallAction {
  type: "call";
  method: string;
  args: Uint8Array;
  gas: bigint;
  deposit: bigint;
}

export type Action =
  | CallAction
  | { type: "transfer"; amount: bigint }
  | { type: "createAccount" }
  | { type: "deploy"; code: Uint8Array }
  | { type: "addKey"; publicKey: string; permission: AccessKey["permission"] }
  | { type: "deleteKey"; publicKey: string }
  | { type: "deleteAccount"; beneficiaryId: string };

/** A transaction before it has a key, a nonce and a block: all that a signer decides on. */
export interface Transaction {
  signerId: string;
  receiverId: string;
  actions: Action[];
}

export interface SignedTransaction {
  hash: string;
  signerId: string;
  bytes: Uint8Array;
}

interface ReceiptOutcome {
  executorId: string;
  logs: string[];
  gasBurnt: bigint;
  /** The failure as a sentence, without a JavaScript stack; null on success. */
  failure: string | null;
}

export interface Outcome {
  hash: string;
  /** The failure of any receipt: a transaction's own status can be a success while its deploy failed. */
  failure: string | null;
  value: Uint8Array | null;
  gasBurnt: bigint;
  tokensBurnt: bigint;
  receipts: ReceiptOutcome[];
}
