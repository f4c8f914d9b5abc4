import { hexToBase58 } from "@/lib/near/bytes";
import { formatBytes, formatCount, formatGas, nsToDate } from "@/lib/near/units";
import type { Example } from "@/lib/review/behaviour/model";
import { mergeSkipped } from "@/lib/review/merge-skipped";
import type { Changes, Finding, Review, Subject } from "@/lib/review/model";
import { callerFacts, coverageFacts, type Fact, rehearsalFacts } from "./evidence-facts";
import { codeBlock, codeSpan, prose } from "./markdown-text";
import { type ReviewOrigin, replayOption, reproduceCommand } from "./reproduce";
import { answerText, callerText, callText, LEVELS } from "./wording";

// A comment on GitHub takes 65,536 characters, which these keep a report within for all but hostile code.
const MAX_EXAMPLES = 3;
const MAX_LINES = 20;
const MAX_FACTS = 40;
const DIFF_MARKS = { same: " ", added: "+", removed: "-", gap: "…" };

/** Markdown that is already safe. A false one is left out. */
type Block = string | false | null | undefined;

function section(title: string, blocks: Block[]): Block[] {
  return blocks.some(Boolean) ? [`## ${title}`, ...blocks] : [];
}

function list(items: Block[]): string {
  const all = items.filter(Boolean);
  const more = all.length > MAX_FACTS ? [`and ${all.length - MAX_FACTS} more`] : [];
  return [...all.slice(0, MAX_FACTS), ...more].map((item) => `- ${item}`).join("\n");
}

function facts(all: Fact[]): string {
  return list(all.map(([label, value]) => value && label && `**${label}:** ${prose(value)}`));
}

function clipped(lines: string[]): string {
  const more = lines.length > MAX_LINES ? [`… ${lines.length - MAX_LINES} more lines`] : [];
  return [...lines.slice(0, MAX_LINES), ...more].join("\n");
}

function exampleBlocks({ call, before, after, diff, summary }: Example): Block[] {
  const marked = (mark: string, text: string): string =>
    clipped(text.split("\n").map((line) => `${mark} ${line}`));
  const comparison =
    diff.length > 0
      ? clipped(diff.map(({ kind, text }) => marked(DIFF_MARKS[kind], text)))
      : `${marked("-", answerText(before))}\n${marked("+", answerText(after))}`;
  return [
    `${codeSpan(callText(call))} ${prose(callerText(call))}, before (-) and after (+). ${prose(summary)}`.trim(),
    codeBlock(comparison, "diff"),
    `Replay it with ${codeSpan(replayOption(call))}.`,
  ];
}

function findingBlocks({ id, level, title, detail, examples = [] }: Finding): Block[] {
  const more = examples.length - MAX_EXAMPLES;
  return [
    `### ${LEVELS[level]}: ${codeSpan(id)}`,
    `${prose(title)}. ${prose(detail)}`,
    ...examples
      .slice(0, MAX_EXAMPLES)
      .flatMap((example) =>
        exampleBlocks(detail.includes(example.summary) ? { ...example, summary: "" } : example),
      ),
    more > 0 && `${formatCount(more, "more example")} in the review's JSON.`,
  ];
}

function describeSubject(subject: Subject): string {
  if (subject.kind === "draft") return "a file, which is not on chain";
  if (subject.kind === "routed") return subject.delivery.name;
  const { id, proposer } = subject.proposal;
  return `the open proposal${id === null ? "" : ` ${id}`}${proposer ? `, by ${proposer}` : ""}`;
}

function subjectItems(review: Review, origin: ReviewOrigin): Block[] {
  const { contract, subject, chainId } = origin;
  const { account, initCall, checksum, verifiedChecksum } = review;
  const proposal = subject.kind === "pending" ? subject.proposal : null;
  const time = nsToDate(contract.nowNs).toISOString();
  return [
    `**Contract:** ${codeSpan(contract.accountId)} on ${codeSpan(chainId)}`,
    `**Upgrade:** ${prose(describeSubject(subject))}`,
    checksum
      ? `**SHA-256:** ${codeSpan(checksum)}, or ${codeSpan(hexToBase58(checksum))} in base58`
      : "**SHA-256:** unknown, since the rehearsal deployed no code",
    checksum && !verifiedChecksum && "**The code's bytes:** not confirmed to have this checksum",
    `**Live code:** ${account.checksum ? codeSpan(account.checksum) : "none of its own"}`,
    initCall &&
      `**Init call:** ${codeSpan(`${initCall.method}(${initCall.args.replace(/\n */g, " ")})`)} with ${formatGas(initCall.gas)}`,
    `**Block:** ${codeSpan(String(account.blockHeight))}, ${codeSpan(account.blockHash)}, at ${codeSpan(time)}`,
    proposal?.memo && `**The proposer's memo:** ${codeSpan(proposal.memo.replace(/\s+/g, " "))}`,
  ];
}

function changeFacts({ before, after, comparison }: Changes): Fact[] {
  if (comparison.identical) return [["Code", "the same, byte for byte"]];
  const [was, now] = [before, after].map(({ metadata }) => metadata?.version ?? "none");
  return [
    ["Size", `${formatBytes(before.inspection.size)} to ${formatBytes(after.inspection.size)}`],
    ["Version (claimed)", was !== now && `${was} to ${now}`],
    ["Source (claimed)", after.metadata?.build?.source ?? after.metadata?.link],
    ["Methods added", comparison.methodsAdded.join(", ")],
    ["Methods removed", comparison.methodsRemoved.join(", ")],
    ["Can now", comparison.powersAdded.join(", ")],
    ["Can no longer", comparison.powersRemoved.join(", ")],
    ...callerFacts(comparison),
  ];
}

/** A review as one document, for a pull request, a forum or an audit. The chain's words in it are only text or code. */
export function reviewMarkdown(review: Review, origin: ReviewOrigin): string {
  const { verdict, findings, changes, rehearsal } = review;
  const behaviour = rehearsal.status === "succeeded" ? rehearsal.behaviour : null;
  const passed = findings.filter(({ level }) => level === "pass");
  const blocks = [
    `# Upgrade review: ${prose(verdict.headline)}`,
    list(verdict.coverage.map(prose)),
    ...section("What was reviewed", [list(subjectItems(review, origin))]),
    ...section(
      "Findings",
      mergeSkipped(findings)
        .filter(({ level }) => level !== "pass")
        .flatMap(findingBlocks),
    ),
    ...section("The reviewer's own calls", behaviour?.asked.flatMap(exampleBlocks) ?? []),
    ...section("Coverage", [behaviour && facts(coverageFacts(behaviour.coverage))]),
    ...section("What changes", [changes && facts(changeFacts(changes))]),
    ...section("Rehearsal", [facts(rehearsalFacts(rehearsal).filter(([label]) => label !== "Log"))]),
    ...section("Checks passed", [list(passed.map(({ title }) => prose(title)))]),
    ...section("How to reproduce it", [
      codeBlock(reproduceCommand(review, origin), "sh"),
      "The same block gives the same findings. After a day or two only an archival node still has it. Airlock ran the code on a copy of the contract, and signed and sent nothing. It did not read the source.",
    ]),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
