import type { InitCall } from "@/lib/governance/model";
import { utf8Decode } from "@/lib/near/bytes";
import { ABI_METHOD } from "@/lib/review/metadata";
import type { Played } from "@/lib/review/rehearsal/copy";
import type { ViewComparison } from "@/lib/review/rehearsal/model";
import { METADATA_METHOD } from "@/lib/review/source-metadata";
import { encodeText, toByteText } from "./byte-text";
import { STRANGER } from "./call-request";
import type { Context } from "./context";
import { coverageOf } from "./coverage";
import { exampleOf } from "./example";
import { findDifferences } from "./find-differences";
import { createLab, type Lab, type RunOptions } from "./lab";
import { jsonOf } from "./leaves";
import type { Behaviour, CallRequest } from "./model";
import { sampleState } from "./sample-state";
import type { Pair, Study } from "./study";
import { studyMethods, subjectOf } from "./study-methods";
import { survey } from "./survey";
import { changeOf, viewTable } from "./view-table";

const MAX_METHODS = 300;
const FETCHES_WHEN_ASKED = 100;
const SUMMARIES = {
  same: "It succeeds on both sides, with the same answer.",
  extended: "It keeps every value of its answer.",
  changed: "It gives another answer.",
  broken: "It worked, and now fails.",
  removed: "The new code has no such method.",
  new: "It works only on the new code.",
  failing: "It fails on both sides.",
  unknown: "It could not be run.",
};

export interface BehaviourOptions {
  /** The reviewer's own calls. */
  asked: CallRequest[];
  initCall: InitCall | null;
  /** What belongs to the upgrade interface, and so is meant to change. */
  governance: {
    methods: string[];
    storagePrefixes: string[];
    /** The steps of an upgrade that the interface itself says a stranger may now take, such as `accept`. */
    openedToStrangers?: string[];
  };
  /** Accounts that are known to have a say, besides those that the state names. */
  administrators: string[];
  onProgress: (fraction: number) => void;
}

async function onBothSides(lab: Lab, calls: CallRequest[], options: RunOptions): Promise<Pair[]> {
  const pairs: Pair[] = [];
  for (const call of calls)
    pairs.push({ old: await lab.run(lab.old, call, options), next: await lab.run(lab.next, call, options) });
  return pairs;
}

/** The migration as it was given, but from a stranger. */
function rerunOf(initCall: InitCall | null): CallRequest[] {
  if (!initCall) return [];
  const args = jsonOf(initCall.args) === undefined ? "{}" : utf8Decode(initCall.args);
  return [{ method: initCall.method, args, callerId: STRANGER, deposit: 0n }];
}

/** A given call counts as much as one that was found, if it is of the method's kind. */
function join(studies: Study[], pairs: Pair[]): void {
  for (const pair of pairs.filter((each) => changeOf(each) !== "unknown" && !each.old.call.follows)) {
    const { method, callerId } = pair.old.call;
    const study = studies.find((each) => each.method === method);
    // One that refused every call was taken for no view, until now.
    if (
      study &&
      callerId === null &&
      pair.old.status === "ok" &&
      study.pairs.every(({ old }) => old.status !== "ok")
    )
      Object.assign(study, { kind: "view", pairs: [] });
    if (study?.kind === "view" || callerId !== null) study?.pairs.unshift(pair);
  }
}

/** Puts the same calls to the copy before and after the upgrade, and reports where the two part. */
export async function compareBehaviour(
  played: Pick<Played, "before" | "after" | "changes">,
  { asked, initCall, governance, administrators, onProgress }: BehaviourOptions,
): Promise<{ behaviour: Behaviour; views: ViewComparison[] }> {
  const lab = createLab(played.before, played.after);
  const excluded = governance.storagePrefixes.map(encodeText);
  const sample = await sampleState(lab, excluded);
  const [old, next] = [subjectOf(lab.old), subjectOf(lab.next)];
  // What the code says of itself is compared with the code, and says nothing of the data.
  const all = [...new Set([...old.methods, ...next.methods])].filter(
    (method) => ![ABI_METHOD, METADATA_METHOD].includes(method),
  );
  const isOwn = (method: string): boolean => !governance.methods.includes(method);

  const bare = all
    .filter(isOwn)
    .slice(0, MAX_METHODS)
    .map((method) => ({ method, args: "{}", callerId: null, deposit: 0n }));
  const opening = await onBothSides(lab, bare, { fetches: 1 });
  const answers = opening.map((pair) => pair.old).filter(({ status }) => status === "ok");
  const surveyed = survey(lab, sample, answers, administrators);

  // Views first, since their answers are the values for other calls.
  const isCall = (method: string): boolean =>
    !/^(?:get|is|has|list|view)_|_of$/.test(method) && !answers.some(({ call }) => call.method === method);
  const methods = all.toSorted((a, b) => Number(isCall(a)) - Number(isCall(b)));
  const plan = { lab, survey: surveyed, old, next, governance: governance.methods, onProgress };
  const studied = await studyMethods({ ...plan, methods: methods.slice(0, MAX_METHODS) });
  const unstudied = methods
    .slice(MAX_METHODS)
    .map((method): Study => ({ method, kind: "call", presence: "both", pairs: [] }));

  const given = await onBothSides(lab, asked, { fetches: FETCHES_WHEN_ASKED, unsparing: true });
  join(studied, [...given, ...(await onBothSides(lab, rerunOf(initCall), { fetches: 4 }))]);
  const studies = [...studied, ...unstudied].filter(({ method }) => isOwn(method));
  const context: Context = { lab, survey: surveyed, studies, initCall };
  const differences = await findDifferences(
    context,
    studied.filter(({ method }) => !isOwn(method)),
  );

  for (const step of governance.openedToStrangers ?? []) {
    const summary = `The new code says that a stranger may ${step} an upgrade.`;
    differences.unshift({
      topic: "access",
      level: "warning",
      kind: "opened",
      method: null,
      summary,
      example: null,
    });
  }

  const written = played.changes.data.map(({ key }) => toByteText(key));
  const coverage = coverageOf(
    context,
    written.filter((key) => !excluded.some((prefix) => key.startsWith(prefix))),
  );
  return {
    behaviour: {
      differences,
      coverage,
      asked: given.map((pair) => exampleOf(pair, SUMMARIES[changeOf(pair)])),
    },
    views: viewTable(
      given.filter((pair) => pair.old.call.callerId === null),
      opening,
    ),
  };
}
