import type { Example } from "@/lib/review/behaviour/model";
import { replayOption } from "@/lib/review/report/reproduce";
import { answerText, callerText, callText, DIFF_LABELS } from "@/lib/review/report/wording";
import type { Line } from "./terminal";

const LABEL_WIDTH = 8;
const SHORT = 8;

/** A text's further lines follow a bar, so that the chain's line breaks cannot start a line of ours. */
function labelled(label: string, text: string, maxLines: number): string[] {
  const lines = text.replaceAll("\t", "  ").split("\n");
  const more = lines.length > maxLines ? [`… ${lines.length - maxLines} more lines`] : [];
  const bar = lines.length > 1 ? "| " : "";
  return [...lines.slice(0, maxLines), ...more].map(
    (line, index) => (index === 0 ? label : "").padEnd(LABEL_WIDTH) + bar + line,
  );
}

export function answerLines(
  { before, after, diff }: Pick<Example, "before" | "after" | "diff">,
  maxLines = Infinity,
): string[] {
  const [was, now] = [answerText(before), answerText(after)];
  if (was === now) return labelled("both", now, maxLines);
  if (diff.length === 0 || !(was + now).includes("\n"))
    return [...labelled("before", was, maxLines), ...labelled("after", now, maxLines)];
  // In a short form, the lines that differ matter more than what stands around them.
  const shown =
    diff.length > maxLines ? diff.filter(({ kind }) => kind === "added" || kind === "removed") : diff;
  const more =
    shown.length > maxLines
      ? [{ kind: "gap", text: `… ${shown.length - maxLines} more lines` } as const]
      : [];
  return [...shown.slice(0, maxLines), ...more].map(
    ({ kind, text }) => `${DIFF_LABELS[kind].padEnd(LABEL_WIDTH)}| ${text}`,
  );
}

export function exampleLines(example: Example, indent: string, whole: boolean): Line[] {
  const { call } = example;
  return [
    ...labelled("call", `${callText(call)} ${callerText(call)}`, 1),
    ...answerLines(example, whole ? Infinity : SHORT),
    ...labelled("replay", replayOption(call), 1),
  ].map((line) => indent + line);
}
