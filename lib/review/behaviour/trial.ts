import { fromHex, utf8Encode } from "@/lib/near/bytes";
import { cleanPanic } from "@/lib/near/failure";
import { TGAS } from "@/lib/near/units";
import { depositOf } from "@/lib/vm/action-costs";
import { convertTransaction } from "@/lib/vm/convert-transaction";
import { GasCounter } from "@/lib/vm/gas-counter";
import type { PromisedReceipt, ReceiptContext } from "@/lib/vm/host/call";
import { withLeanMemory } from "@/lib/vm/meter/memory-pool";
import { createOverlay } from "@/lib/vm/overlay";
import { NO_KEY } from "@/lib/vm/refund";
import { runCall } from "@/lib/vm/run-call";
import type { CallFailure, Runtime } from "@/lib/vm/types";
import { type ByteText, fromByteText, toByteText } from "./byte-text";
import { STRANGER } from "./call-request";
import type { CallRequest } from "./model";

/** Where both of NEAR's SDKs keep a contract's fields. Every call loads it. */
export const ROOT = "STATE";

const PREPAID = 300n * TGAS;
const ORDINARY_ACTIONS = ["call", "transfer"];

/** One code on one state. */
export interface Side {
  accountId: string;
  runtime: Runtime;
}

export interface Write {
  key: ByteText;
  before: ByteText | null;
  after: ByteText | null;
}

/** What one call did. Only its first receipt is run, and nothing of it is kept. */
export interface Trial {
  call: CallRequest;
  /** `unknown` says nothing of the contract: it needed a record or a host function that was not at hand. */
  status: "ok" | "failed" | "absent" | "unknown";
  failure: Pick<CallFailure, "kind" | "message"> | null;
  value: Uint8Array;
  logs: string[];
  /** Each key that it read or wrote, with what was there. */
  reads: Map<ByteText, ByteText | null>;
  /** The record that it stopped for. */
  wanted: ByteText | null;
  /** Only what it changed. */
  writes: Write[];
  /** It stored the root record, changed or not. */
  savedRoot: boolean;
  sent: { receiverId: string; amount: bigint; methods: string[] }[];
  /** What it does to an account besides calling and paying, such as `deploy`. */
  powers: string[];
  gasBurnt: bigint;
}

class Unloaded extends Error {}

function inputOf({ args }: CallRequest): Uint8Array {
  return args.startsWith("0x") ? fromHex(args.slice(2)) : utf8Encode(args);
}

/** Callbacks get one failed promise, which any caller can arrange. Other methods never look. */
function contextOf({ accountId, runtime }: Side, signerId: string): ReceiptContext {
  const transaction = { hash: "trial", signerId, receiverId: accountId, actions: [], publicKey: NO_KEY };
  const { receipt } = convertTransaction(runtime, transaction);
  return {
    receipt,
    results: [null],
    valueReceivers: [],
    proof: { keys: new Set(), bytes: 0 },
    isYielded: () => false,
  };
}

function sentBy(receipts: PromisedReceipt[]): Pick<Trial, "sent" | "powers"> {
  return {
    sent: receipts.map(({ receiverId, actions }) => ({
      receiverId,
      amount: depositOf(...actions),
      methods: actions.flatMap((action) => (action.type === "call" ? action.method : [])),
    })),
    powers: receipts
      .flatMap(({ actions }) => actions.map(({ type }) => type))
      .filter((type) => !ORDINARY_ACTIONS.includes(type)),
  };
}

export function unknownTrial(call: CallRequest, message: string): Trial {
  const nothing = { value: new Uint8Array(), logs: [], writes: [], savedRoot: false, sent: [], powers: [] };
  const failure = { kind: "unsupported", message } as const;
  return { ...nothing, call, status: "unknown", failure, reads: new Map(), wanted: null, gasBurnt: 0n };
}

function attempt(side: Side, call: CallRequest, maxBurnt: bigint): Trial {
  const { accountId, runtime } = side;
  const { method, callerId, deposit } = call;
  const account = runtime.state.account(accountId);
  if (!account) return unknownTrial(call, "The account is gone.");
  const reads: Trial["reads"] = new Map();
  let wanted: ByteText | null = null;

  function read(id: string, key: Uint8Array): Uint8Array | null {
    const name = toByteText(key);
    let value: Uint8Array | null = null;
    try {
      value = runtime.state.data(id, key);
    } catch {
      // The stranger has no records, which saves a request for each collection.
      if (!name.includes(STRANGER)) {
        wanted = name;
        throw new Unloaded();
      }
    }
    reads.set(name, value && toByteText(value));
    return value;
  }

  const state = createOverlay({ ...runtime.state, data: read });
  const gas = new GasCounter(runtime.config, PREPAID > maxBurnt ? PREPAID : maxBurnt, maxBurnt);
  const context = callerId === null ? null : contextOf(side, callerId);
  const request = { id: "trial", accountId, account, method, args: inputOf(call), deposit, gas, context };
  try {
    const { failure, returned, logs, receipts } = runCall({ ...runtime, state }, request);
    const ran = { reads, gasBurnt: gas.burnt };
    if (failure) {
      const status =
        failure.kind === "noMethod" ? "absent" : failure.kind === "unsupported" ? "unknown" : "failed";
      return { ...unknownTrial(call, ""), ...ran, status, failure };
    }
    const stored = state.changes(accountId).data.map(({ key, value }): Write => {
      const name = toByteText(key);
      return { key: name, before: reads.get(name) ?? null, after: value && toByteText(value) };
    });
    return {
      ...ran,
      ...sentBy(receipts),
      call,
      status: "ok",
      failure: null,
      value: returned instanceof Uint8Array ? returned : new Uint8Array(),
      logs,
      wanted,
      writes: stored.filter(({ before, after }) => before !== after),
      savedRoot: stored.some(({ key }) => key === ROOT),
    };
  } catch (error) {
    if (!(error instanceof Unloaded)) throw error;
    const message = "It reads more of the state than a review fetches.";
    return { ...unknownTrial(call, message), reads, wanted, gasBurnt: gas.burnt };
  }
}

/** The same call gives the same trial: the block, and with it the time and the random seed, never moves. */
export function runTrial(side: Side, call: CallRequest, maxBurnt: bigint): Trial {
  return withLeanMemory(() => attempt(side, call, maxBurnt));
}

/** The side with these records in place of its own. */
export function withRecords(side: Side, records: Pick<Write, "key" | "after">[]): Side {
  const state = createOverlay(side.runtime.state);
  for (const { key, after } of records)
    state.setData(side.accountId, fromByteText(key), after === null ? null : fromByteText(after));
  return { ...side, runtime: { ...side.runtime, state } };
}

/** The keys of the records that it found, the root apart. */
export function foundBy({ reads }: Trial): ByteText[] {
  return [...reads].flatMap(([key, value]) => (value !== null && key !== ROOT ? key : []));
}

/** Without the single yoctoNEAR that many calls must carry. */
export function paidBy({ sent }: Trial): bigint {
  return sent.reduce(
    (total, { amount, methods }) => total + (amount === 1n && methods.length > 0 ? 0n : amount),
    0n,
  );
}

export function hasEffect({ writes, sent }: Trial): boolean {
  return writes.length + sent.length > 0;
}

/** Equal for trials that went the same way in all that a caller or a later call could notice. */
export function outcomeOf({ status, failure, value, reads, wanted, writes, sent, logs }: Trial): string {
  const paid = sent.map(({ receiverId, amount }) => `${receiverId} ${amount}`);
  return JSON.stringify([
    status,
    failure?.message,
    toByteText(value),
    [...reads.keys()],
    wanted,
    writes,
    paid,
    logs,
  ]);
}

/** The words of a decoder, an engine or a collection, as against a check that the author wrote. */
const CRASH =
  /deserializ|not all bytes|unexpected (?:length|variant|token|end)|inconsistent state|out of (?:bounds|range)|outside the bounds|overflow|unwrap|cannot (?:read|convert|set|mix)|not a function|not iterable|is not defined|invalid bigint|expecting|not an object/i;

export function crashed({ failure }: Trial): boolean {
  return failure !== null && (failure.kind !== "panic" || CRASH.test(cleanPanic(failure.message)));
}
