import type { InitCall } from "@/lib/governance/model";
import { compareViews } from "@/lib/review/rehearsal/compare-views";
import type { Played } from "@/lib/review/rehearsal/copy";
import type { ViewComparison } from "@/lib/review/rehearsal/model";
import type { Behaviour, CallRequest } from "./model";

export interface BehaviourOptions {
  /** The reviewer's own calls. */
  asked: CallRequest[];
  initCall: InitCall | null;
  /** What belongs to the upgrade interface, and so is meant to change. */
  governance: { methods: string[]; storagePrefixes: string[] };
  /** Accounts that are known to have a say, besides those that the state names. */
  administrators: string[];
  onProgress: (fraction: number) => void;
}

/** Puts the same calls to the copy before and after the upgrade, and reports where the two part. */
export async function compareBehaviour(
  played: Played,
  { asked, governance, onProgress }: BehaviourOptions,
): Promise<{ behaviour: Behaviour; views: ViewComparison[] }> {
  const added = asked.filter(({ callerId }) => callerId === null);
  const views = await compareViews(played, { added, ignored: governance.methods, onProgress });
  const interrupted = "Only views without arguments were called.";
  const coverage = { methods: [], groups: [], wholeState: false, calls: views.length, interrupted };
  return { views, behaviour: { differences: [], coverage, asked: [] } };
}
