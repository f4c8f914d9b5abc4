import { formatCount } from "@/lib/near/units";
import type { Behaviour, Difference, DifferenceKind, Topic } from "@/lib/review/behaviour/model";
import { dataCoverage } from "@/lib/review/verdict";
import { type Check, note, pass, type Result, skipped } from "./result";
import { unrehearsed } from "./unrehearsed";

const MAX_TOLD = 2;
const MAX_EXAMPLES = 20;

const TITLES: Record<DifferenceKind, string> = {
  rerun: "Anyone can run the init or migration method again",
  opened: "The new code lets in callers that were kept out",
  "no-confirmation": "A call no longer needs a full-access key",
  unreadable: "Stored records no longer decode",
  "not-found": "Stored records can no longer be found",
  overwrites: "Stored records get overwritten",
  "shared-prefix": "Two collections share their keys",
  reset: "The migration changes or drops stored values",
  unset: "A new field is never set",
  "other-data": "Stored values read differently",
  fails: "Calls that worked now fail",
  "locked-out": "An administrator is shut out",
  "pays-otherwise": "A call pays out differently",
  "other-result": "A call leaves other data than before",
  "no-effect": "A call no longer does anything",
  repeatable: "A call that worked only once can be repeated",
  stricter: "Some calls meet a stricter check",
  laxer: "Some calls that were refused now go through",
  removed: "Methods are removed",
  constant: "A version or a constant changes",
  extended: "Answers gain or rename fields",
};

function titleOf(differences: Difference[]): string {
  const [first = "", ...others] = new Set(differences.map(({ kind }) => TITLES[kind]));
  return others.length > 0 ? `${first}, and more` : first;
}

interface Wording {
  /** Completes "whether …". */
  question: string;
  /** What to say when nothing differs, which depends on how much was seen. */
  otherwise: (behaviour: Behaviour, question: string) => Result;
}

function checkTopic(topic: Topic, wording: Wording): Check {
  return ({ rehearsal }) => {
    if (rehearsal.status !== "succeeded") return unrehearsed(wording.question, rehearsal);
    const { behaviour } = rehearsal;
    const found = behaviour.differences.filter((difference) => difference.topic === topic);
    const warnings = found.filter(({ level }) => level === "warning");
    const { interrupted } = behaviour.coverage;
    const otherwise = interrupted
      ? skipped(wording.question, `The comparison stopped short. ${interrupted}`)
      : wording.otherwise(behaviour, wording.question);
    if (warnings.length === 0 && (found.length === 0 || otherwise?.level === "skipped")) return otherwise;

    const [level, told] = warnings.length > 0 ? (["warning", warnings] as const) : (["note", found] as const);
    const more = told.length > MAX_TOLD ? [`And ${told.length - MAX_TOLD} more.`] : [];
    return {
      level,
      title: titleOf(told),
      detail: [...told.slice(0, MAX_TOLD).map(({ summary }) => summary), ...more].join(" "),
      examples: told.flatMap(({ example }) => example ?? []).slice(0, MAX_EXAMPLES),
    };
  };
}

function comparedOf({ coverage }: Behaviour, kind: "view" | "call"): number {
  return coverage.methods.filter((method) => method.status === "compared" && method.kind === kind).length;
}

export const checkAccess = checkTopic("access", {
  question: "strangers are kept out",
  otherwise: () =>
    pass("No stranger got further than before", "In the calls that were tried, a stranger gained no power."),
});

export const checkStoredData = checkTopic("stored-data", {
  question: "the stored data is kept",
  otherwise({ coverage }, question) {
    const { groups } = coverage;
    const detail = dataCoverage(coverage);
    if (groups.length === 0) return null;
    // Every call loads the root record, which says nothing of the collections.
    const telling = groups.length > 1 ? groups.filter(({ name }) => name !== "STATE") : groups;
    if (telling.every(({ read }) => read === 0))
      return skipped(question, `${detail} Add a call of your own that reads the records.`);
    if (groups.some(({ read }) => read === 0)) return note("Some of the data is not checked", detail);
    return pass("The records that were read are intact", detail);
  },
});

export const checkViews = checkTopic("views", {
  question: "the views still answer",
  otherwise(behaviour, question) {
    const compared = comparedOf(behaviour, "view");
    if (compared > 0)
      return pass(
        "The views that were tried keep their values",
        `${formatCount(compared, "view")} answered on both sides.`,
      );
    // A contract may have no views at all, and its calls then show the data.
    if (comparedOf(behaviour, "call") > 0) return null;
    return skipped(question, "No method took a call that was tried. Add a call of your own.");
  },
});

export const checkCalls = checkTopic("calls", {
  question: "the calls still work",
  otherwise(behaviour) {
    const compared = comparedOf(behaviour, "call");
    if (compared === 0) return null;
    return pass(
      "The calls that were tried still work",
      `${formatCount(compared, "state-changing method")} ran on both sides.`,
    );
  },
});
