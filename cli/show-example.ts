import type { Example } from "@/lib/review/behaviour/model";
import { replayOption } from "@/lib/review/report/reproduce";
import { answerText, callerText, callText, DIFF_LABELS } from "@/lib/review/report/wording";
import { labelled } from "./layout";
import type { Line } from "./terminal";

const LABEL_WIDTH = 7;
const SHORT = 8;

export function answerLines(
  { before, after, diff }: Pick<Example, "before" | "after" | "diff">,
  maxLines = Infinity,
): string[] {
  const [was, now] = [answerText(before), answerText(after)];
  if (was === now) return labelled("both", LABEL_WIDTH, now, maxLines);
  if (diff.length === 0 || !(was + now).includes("\n"))
    return [
      ...labelled("before", LABEL_WIDTH, was, maxLines),
      ...labelled("after", LABEL_WIDTH, now, maxLines),
    ];
  // In a short form, the lines that differ matter more than what stands around them.
  const shown =
    diff.length > maxLines ? diff.filter(({ kind }) => kind === "added" || kind === "removed") : diff;
  const more =
    shown.length > maxLines
      ? [{ kind: "gap", text: `… ${shown.length - maxLines} more lines` } as const]
      : [];
  return [...shown.slice(0, maxLines), ...more].map(
    ({ kind, text }) => `${DIFF_LABELS[kind].padEnd(LABEL_WIDTH)} | ${text}`,
  );
}

export function exampleLines(example: Example, indent: string, whole: boolean): Line[] {
  const { call } = example;
  return [
    ...labelled("call", LABEL_WIDTH, `${callText(call)} ${callerText(call)}`),
    ...answerLines(example, whole ? Infinity : SHORT),
    ...labelled("replay", LABEL_WIDTH, replayOption(call)),
  ].map((line) => indent + line);
}
