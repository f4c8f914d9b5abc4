import type * as z from "zod/mini";
import type { CallAction } from "@/lib/near/types";
import type {
  AdapterId,
  Capabilities,
  GovernedContract,
  HistoryEntry,
  HistoryPage,
  InitCall,
  Intent,
  IntentKind,
  InterfaceId,
  Summary,
} from "./model";

/** One contract's views, all at one block where the caller pinned it. */
export interface Views {
  accountId: string;
  json<T>(method: string, args: object, schema: z.ZodMiniType<T>): Promise<T>;
  bytes(method: string): Promise<Uint8Array>;
}

/** Evidence about a binary that is being identified. */
export interface Probe {
  exports(...methods: string[]): boolean;
  /** Whether the method, run on an empty account, decodes this input and goes on to read storage. */
  decodes(method: string, input: Uint8Array): boolean;
}

/** An adapter gives what its interface can tell. What it leaves out is unknown. */
export type Status = Partial<Omit<Summary, "accountId" | "adapter" | "account" | "viewer" | "leftOver">>;

export type Details = Partial<Pick<GovernedContract, "cooldownMs" | "roles" | "notes" | "permissions">>;

/** What someone else's call, such as a DAO's, would do. Null is what the call does not name. */
export interface DecodedCall {
  kind: IntentKind;
  checksum: string | null;
  proposalId: number | null;
  initCall: InitCall | null;
}

export type ContractIntent = Exclude<Intent, { kind: "top-up" }>;

/** All that is particular to one contract interface. Adapters are listed in adapters.ts. */
export interface Adapter {
  id: AdapterId;
  interface: InterfaceId;
  label: string;
  /** The releases that share this wire format, where the interface has several. */
  generation?: string;
  capabilities: Capabilities;
  /** What it lacks beyond what `capabilities` says, as sentences. */
  caveats: string[];
  /** The exports that belong to the interface. Not every build has them all. */
  methods: string[];
  /** Where it keeps its data unless a contract chose otherwise, and which key holds the staged bytes. */
  storage?: { prefix: string; stagedCodeKey: string };
  /** The methods that stage code: all that an upload key may ever call. */
  uploadMethods: string[];
  /** Code stays staged once it is deployed. */
  keepsStagedCode?: boolean;

  recognises(probe: Probe): boolean;
  /** One request, so that a list can afford it. `previous` is the last read through this adapter. */
  readStatus(views: Views, viewer: string | null, previous?: Summary): Promise<Status>;
  readDetails?(views: Views, summary: Summary): Promise<Details>;
  readStagedCode?(views: Views): Promise<Uint8Array | null>;
  readHistory?(views: Views, range: { before?: number; limit: number }): Promise<HistoryPage>;
  findHistoryEntry?(views: Views, proposalId: number): Promise<HistoryEntry | null>;
  /** Null for what the interface cannot do. */
  encode(contract: Summary, intent: ContractIntent): CallAction | null;
  /** Null for a call that is not one of the interface's votes. May throw on malformed arguments. */
  decode(method: string, args: Uint8Array): DecodedCall | null;
}
