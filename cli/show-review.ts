import { getChainId } from "@/lib/near/read";
import type { NearClient } from "@/lib/near/types";
import { formatCount, formatNear } from "@/lib/near/units";
import { mergeSkipped } from "@/lib/review/merge-skipped";
import type { Finding, Level, Progress, Review } from "@/lib/review/model";
import type { ViewComparison } from "@/lib/review/rehearsal/model";
import { coverageFacts, rehearsalFacts } from "@/lib/review/report/evidence-facts";
import { reviewMarkdown } from "@/lib/review/report/markdown";
import type { ReviewOrigin } from "@/lib/review/report/reproduce";
import { callText } from "@/lib/review/report/wording";
import { rows, section } from "./layout";
import { changeLines } from "./show-code";
import { answerLines, exampleLines } from "./show-example";
import { answer, type Line, printFile, progress, tell } from "./terminal";

export interface ShowOptions {
  details?: boolean;
  markdown?: boolean;
  json?: boolean;
}

const STYLES = { blocker: "red", warning: "yellow", skipped: "yellow", note: "bold", pass: "green" } as const;
const LABELS: Record<Level, string> = {
  blocker: "BLOCKER",
  warning: "WARNING",
  skipped: "NOT RUN",
  note: "note",
  pass: "pass",
};
const INDENT = " ".repeat(11);

function titleLine({ id, level, title }: Finding): Line {
  return {
    text: `  ${LABELS[level].padEnd(8)} ${title}${level === "pass" ? "" : ` [${id}]`}`,
    style: STYLES[level],
  };
}

function explained(finding: Finding, details: boolean): Line[] {
  const { level, detail, shortfall, examples = [] } = finding;
  const topUp = shortfall && formatNear(shortfall, { round: "up" }).replace(/,| NEAR/g, "");
  return [
    titleLine(finding),
    ...detail.split("\n").map((line) => INDENT + line),
    topUp
      ? `${INDENT}To settle it: airlock top-up ACCOUNT ${/^[\d.]+$/.test(topUp) ? topUp : "0.0001"}`
      : null,
    ...(details ? examples : examples.slice(0, level === "note" ? 0 : 1)).flatMap((example) => [
      details && examples.length > 1 && INDENT + example.summary,
      ...exampleLines(example, `${INDENT}  `, details),
    ]),
  ];
}

export function findingLines(finding: Finding): Line[] {
  return explained(finding, false);
}

function viewLines(view: ViewComparison): Line[] {
  const answers = view.change === "same" ? [] : answerLines(view);
  return [`  ${callText(view)}: ${view.change}`, ...answers.map((line) => `    ${line}`)];
}

function evidenceLines({ changes, rehearsal }: Review): Line[] {
  const compared = rehearsal.status === "succeeded" ? rehearsal : null;
  return [
    ...section("Coverage", compared ? rows(...coverageFacts(compared.behaviour.coverage)) : []),
    ...section(
      "Views before and after",
      compared?.views.filter(({ automatic }) => automatic).flatMap(viewLines) ?? [],
    ),
    ...section(
      "What changes",
      changes ? changeLines(changes) : ["  The two versions could not be compared."],
    ),
    ...section("Rehearsal, on a copy of the contract's state", rows(...rehearsalFacts(rehearsal))),
  ];
}

function verdictLines({ verdict, findings, rehearsal }: Review, { details = false }: ShowOptions): Line[] {
  const asked = rehearsal.status === "succeeded" ? rehearsal.behaviour.asked : [];
  // Each skipped check keeps its own line, since --allow takes its name. Their common reason is given once.
  const reasons = new Set(mergeSkipped([...findings].reverse()).map(({ id }) => id));
  const found = findings.flatMap((finding) => {
    const { id, level } = finding;
    if (level === "pass") return details && titleLine(finding);
    return level === "skipped" && !reasons.has(id) ? titleLine(finding) : explained(finding, details);
  });
  return [
    { text: `Verdict: ${verdict.headline}`, style: STYLES[verdict.level] },
    ...verdict.coverage.map((sentence) => `  ${sentence}`),
    found.some(Boolean) && "",
    ...found,
    ...section(
      "Your calls",
      asked.flatMap((example) => [`  ${example.summary}`, ...exampleLines(example, "    ", true)]),
    ),
  ];
}

function closingLines(review: Review, { details }: ShowOptions): Line[] {
  if (details) return evidenceLines(review);
  const passed = formatCount(review.findings.filter(({ level }) => level === "pass").length, "check");
  return [
    "",
    { text: `${passed} passed. Add --details for them, what changes and the rehearsal.`, style: "dim" },
  ];
}

/** The verdict first, then each finding with its shortest example. The evidence comes with --details. */
export function reviewLines(review: Review, options: ShowOptions = {}): Line[] {
  return ["", ...verdictLines(review, options), ...closingLines(review, options)];
}

/** Shows a review's steps, the file's own checks as soon as they are known, and each concern as it is found. */
export function showProgress(): (progress: Progress) => void {
  let told: Set<string> | undefined;
  let lastStep = "";
  return ({ step, findings }) => {
    if (findings && !told) {
      told = new Set();
      const passed = findings.filter(({ level }) => level === "pass").length;
      tell([{ text: `The file's own checks: ${passed} passed.`, style: "dim" }]);
    }
    for (const finding of findings ?? []) {
      if ((finding.level === "blocker" || finding.level === "warning") && !told?.has(finding.id)) {
        told?.add(finding.id);
        tell([titleLine(finding)]);
      }
    }
    if (step !== lastStep) progress(step);
    lastStep = step;
  };
}

interface Answer extends Omit<ReviewOrigin, "chainId"> {
  client: NearClient;
  review: Review;
  /** What --json prints. */
  record: object;
  /** What was reviewed: the proposal or the file. */
  heading: Line[];
}

/** The answer of `airlock review`, in the form that the options ask for. */
export async function answerReview(
  options: ShowOptions,
  { client, review, record, heading, ...origin }: Answer,
): Promise<void> {
  if (options.markdown) printFile(reviewMarkdown(review, { ...origin, chainId: await getChainId(client) }));
  else
    answer(options, record, [...verdictLines(review, options), ...heading, ...closingLines(review, options)]);
}
