import { formatCount } from "@/lib/near/units";
import type { Coverage, MethodCoverage } from "@/lib/review/behaviour/model";
import type { Rehearsal } from "@/lib/review/rehearsal/model";
import { mergeSkipped } from "./merge-skipped";
import type { Finding, Level } from "./model";
import { listNames } from "./wording";

/** The review in a line, and how far that line can be trusted. */
export interface ReviewVerdict {
  /** The worst among the findings; `pass` where there are at most notes. */
  level: Exclude<Level, "note">;
  headline: string;
  /** Sentences on what was exercised and read, and on what was not. */
  coverage: string[];
}

function methodCoverage({ methods, calls }: Coverage): string {
  const named = (...statuses: MethodCoverage["status"][]): string[] =>
    methods.filter(({ status }) => statuses.includes(status)).map(({ name }) => name);
  const [compared, missed] = [named("compared"), named("refused", "not-run")];
  const total = formatCount(compared.length + missed.length, "method");
  const rest = missed.length > 0 ? ` Not exercised: ${listNames(missed)}.` : "";
  return `${compared.length} of ${total} exercised on the old and the new code, in ${formatCount(calls, "call")}.${rest}`;
}

export function dataCoverage({ groups, wholeState }: Coverage): string {
  if (groups.length === 0) return "The contract stores no data of its own.";
  const read = groups.filter((group) => group.read > 0);
  if (read.length === 0) return "The data is not checked: the new code read no stored record.";
  const unread = groups.filter((group) => group.read === 0).map(({ name }) => name);
  const records = formatCount(
    read.reduce((total, group) => total + group.read, 0),
    wholeState ? "stored record" : "sampled record",
  );
  const rest = unread.length > 0 ? ` Not read, so not checked: ${listNames(unread)}.` : "";
  return `The new code read ${records}, from ${read.length} of ${formatCount(groups.length, "group")}.${rest}`;
}

function coverageOf(rehearsal: Rehearsal): string[] {
  if (rehearsal.status === "succeeded") {
    const { coverage } = rehearsal.behaviour;
    return [methodCoverage(coverage), dataCoverage(coverage)];
  }
  const why = rehearsal.status === "failed" ? "the upgrade failed on the copy" : "no rehearsal was done";
  return [`No method was exercised and the data is not checked, since ${why}.`];
}

export function verdictOf(findings: Finding[], rehearsal: Rehearsal): ReviewVerdict {
  const count = (level: Level): number =>
    mergeSkipped(findings).filter((each) => each.level === level).length;
  const [blockers, warnings, gaps] = [count("blocker"), count("warning"), count("skipped")];
  const coverage = coverageOf(rehearsal);
  const unchecked = `${formatCount(gaps, "question")} not checked`;
  if (blockers > 0)
    return { level: "blocker", headline: `Blocked by ${formatCount(blockers, "finding")}`, coverage };
  if (warnings > 0) {
    const headline = `${formatCount(warnings, "warning")} to weigh${gaps > 0 ? `, and ${unchecked}` : ""}`;
    return { level: "warning", headline, coverage };
  }
  if (gaps > 0) return { level: "skipped", headline: `Incomplete: ${unchecked}`, coverage };
  return { level: "pass", headline: "No warning from what was checked", coverage };
}
