// The contract's words in these (panics, answers, keys) have been through `revealText`, and are bounded.

/** A call to put to the old and the new code. */
export interface CallRequest {
  method: string;
  /** JSON text, passed on as it is written; or `0x` and the bytes in hex. */
  args: string;
  /** Null for a view. */
  callerId: string | null;
  /** In yoctoNEAR. */
  deposit: bigint;
  /** Is made first, on each side, and this call meets the records that it leaves. */
  follows?: CallRequest;
}

export type Answer =
  /** For a call that is no view, the text goes on to say what it wrote and sent. */
  | { kind: "value"; text: string }
  | { kind: "failure"; text: string }
  /** The code has no such method. */
  | { kind: "absent" }
  /** The rehearsal could not run it. */
  | { kind: "unknown"; text: string };

/** `gap` stands for lines that are left out, and says how many. */
export interface DiffLine {
  kind: "same" | "added" | "removed" | "gap";
  text: string;
}

/** One call on both sides of the upgrade. */
export interface Example {
  call: CallRequest;
  before: Answer;
  after: Answer;
  /** Empty unless both sides gave a value and the two differ. */
  diff: DiffLine[];
  /** What it shows, as a sentence. */
  summary: string;
}

/** Each has a check of the same name. */
export type Topic = "access" | "stored-data" | "views" | "calls";

/** Stable, for scripts that read `airlock review --json`. */
export type DifferenceKind =
  | "rerun"
  | "opened"
  | "no-confirmation"
  | "unreadable"
  | "not-found"
  | "overwrites"
  | "shared-prefix"
  | "reset"
  | "unset"
  | "other-data"
  | "fails"
  | "locked-out"
  | "pays-otherwise"
  | "other-result"
  | "no-effect"
  | "repeatable"
  | "stricter"
  | "laxer"
  | "removed"
  | "constant"
  | "extended";

/** A way in which one method, or one stored value, is not as it was. */
export interface Difference {
  topic: Topic;
  level: "warning" | "note";
  kind: DifferenceKind;
  /** Null for what the migration did to a value that no method shows. */
  method: string | null;
  summary: string;
  /** The shortest call that shows it. */
  example: Example | null;
}

export interface MethodCoverage {
  name: string;
  kind: "view" | "call";
  /**
   * `compared`: a call that the old code carried out was put to the new. `refused`: the old code took no call
   * that was tried, so only that the new code refuses them too was seen. `shut`: the same for an init or migration
   * method, which is meant to refuse.
   */
  status: "compared" | "refused" | "shut" | "new" | "removed" | "not-run";
}

/** Records whose keys start alike, which are most often one collection. */
export interface GroupCoverage {
  /** Such as `STATE`, `h…` or `hashed keys`. */
  name: string;
  sampled: number;
  /** How many of those the new code read, in a call that did not crash. */
  read: number;
}

export interface Coverage {
  /** Those of the upgrade interface are left out. */
  methods: MethodCoverage[];
  groups: GroupCoverage[];
  /** Whether the whole state was at hand, and not a sample of it. */
  wholeState: boolean;
  /** How many calls were put to both the old and the new code. */
  calls: number;
  /** Why the comparison stopped short, if the node failed it. */
  interrupted: string | null;
}

export interface Behaviour {
  /** Warnings first. */
  differences: Difference[];
  coverage: Coverage;
  /** The reviewer's own calls, in the order asked. */
  asked: Example[];
}
