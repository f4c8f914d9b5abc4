import type { NearClient, ReadOptions } from "@/lib/near/types";
import type { RuntimeTransaction } from "@/lib/vm/types";
import type { InitCall } from "./model";

// Every route ends in a receipt that changes code. So all that a route has to tell is which transactions lead
// there: the review plays them on a copy, and reviews whatever they deploy.

export type RouteId = "method" | "key" | "publisher" | "sputnik-dao" | "multisig" | "mpc" | "aurora";

/** A transaction to rehearse. It has a key where the contract counts keys and not accounts. */
export type RouteTransaction = RuntimeTransaction;

/** How code reaches an account. Plain data, since it crosses between threads. */
export interface Delivery {
  route: RouteId;
  /** Completes "It goes through …", such as "proposal 4 of dao.near". */
  name: string;
  /** What must happen first and succeed, such as the other members' votes. */
  before: RouteTransaction[];
  /** The one that deploys. Its receiver need not be the account whose code changes. */
  transaction: RouteTransaction;
  /** What `before` takes for granted, as sentences. */
  assumptions: string[];
  /** The wait that the route enforces, in words, and the first height after it. None where it has no delay. */
  delay?: { words: string; endsAtHeight: number };
}

/** An upgrade that a route holds on chain, as a list or an alert needs it. Plain JSON. */
export interface PendingUpgrade {
  route: RouteId;
  /** The account that records it. */
  holderId: string;
  /** Unique among the holder's pending upgrades. */
  id: string;
  /** Such as "Request 3". */
  title: string;
  /** The account whose code it would change. */
  accountId: string;
  /** Null where the route does not say: of a call, only a rehearsal tells whether it deploys, and what. */
  checksum: string | null;
  /** False where only a hash is on chain, so that a review needs the reviewer's own build. */
  codeOnChain: boolean;
  approvals: string[];
  /** Null where nobody votes. */
  approvalsNeeded: number | null;
  /** What it waits for besides votes, as a sentence. */
  waitsFor: string | null;
}

/** The account that holds a route, at one block: on chain, or on a rehearsal's copy. */
export interface Holder {
  client: NearClient;
  accountId: string;
  height: number;
  options: ReadOptions;
}

/** All that is particular to one way of holding an upgrade until it is agreed. Routes are listed in routes.ts. */
export interface Route {
  id: RouteId;
  label: string;
  /** The exports that belong to it. An upgrade is meant to change what they answer. */
  methods: string[];
  /** Whether the call after the deploy is the proposer's to choose. */
  takesInitCall: boolean;
  recognises(exports: (...methods: string[]) => boolean): boolean;
  readPending(holder: Holder): Promise<PendingUpgrade[]>;
  /** The `id` that a pending upgrade to this code has, where its checksum cannot be read. */
  idOf?(code: Uint8Array): Promise<string>;
  /** The votes that it still lacks. `code` is the reviewer's own build, if they gave one. */
  deliver(holder: Holder, pending: PendingUpgrade, code: Uint8Array | null): Promise<Delivery>;
  /** What would make this code pending, by someone who may. Empty if nothing would. */
  propose(
    holder: Holder,
    code: Uint8Array,
    initCall: InitCall | null,
  ): Promise<RouteTransaction | RouteTransaction[]>;
}
