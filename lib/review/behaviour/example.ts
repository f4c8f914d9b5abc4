import { toHex } from "@/lib/near/bytes";
import { cleanPanic } from "@/lib/near/failure";
import { revealLine, revealText } from "@/lib/near/text";
import { formatNear } from "@/lib/near/units";
import { readableBytes } from "@/lib/review/readable-bytes";
import { type ByteText, decodeText, fromByteText, showKey } from "./byte-text";
import { STRANGER } from "./call-request";
import { diffLines } from "./diff-lines";
import type { Answer, Difference, Example, Topic } from "./model";
import type { Pair } from "./study";
import type { Trial, Write } from "./trial";

const MAX_COMPARED_BYTES = 500_000;
const MAX_ANSWER_SHOWN = 4000;
const MAX_WRITES_SHOWN = 12;
const MAX_RECORD_SHOWN = 160;

/** A long record is shown from shortly before the place where it changed. */
function showRecord(value: ByteText, was: ByteText | null): string {
  const isText = !/[^ -\xff]/.test(value);
  const room = isText ? MAX_RECORD_SHOWN : MAX_RECORD_SHOWN / 4;
  let start = 0;
  if (was && value.length > room) while (start < value.length && value[start] === was[start]) start++;
  start = Math.max(0, Math.min(start - room / 4, value.length - room));
  const part = value.slice(start, start + room);
  const text = isText ? revealLine(decodeText(part), room) : toHex(fromByteText(part));
  return `${start > 0 ? "…" : ""}${text}${start + room < value.length ? "…" : ""}`;
}

/** Exactly, since two amounts may differ in their last digit. */
export function showAmount(yocto: bigint): string {
  return yocto < 10n ** 18n ? `${yocto} yoctoNEAR` : formatNear(yocto, { digits: 24 });
}

function showWrite({ key, before, after }: Write): string {
  if (after === null) return `removes ${showKey(key)}`;
  return `${before === null ? "adds" : "changes"} ${showKey(key)}: ${showRecord(after, before)}`;
}

function textOf({ call, value, writes, sent, powers }: Trial): string {
  const { text } = readableBytes(value.subarray(0, MAX_COMPARED_BYTES));
  if (call.callerId === null) return text;
  const lines = [
    ...(text === "" ? [] : [`returns ${text}`]),
    ...writes.slice(0, MAX_WRITES_SHOWN).map(showWrite),
    ...(writes.length > MAX_WRITES_SHOWN ? [`writes ${writes.length - MAX_WRITES_SHOWN} more records`] : []),
    ...sent.flatMap(({ receiverId, amount, methods }) => [
      ...(amount > 0n ? [`sends ${showAmount(amount)} to ${receiverId}`] : []),
      ...methods.map((method) => `calls ${revealLine(method)} on ${receiverId}`),
    ]),
    ...powers.map((power) => `acts on an account: ${power}`),
  ];
  return lines.join("\n") || "succeeds, and changes nothing";
}

export function answerOf(trial: Trial): Answer {
  if (trial.status === "ok") return { kind: "value", text: revealText(textOf(trial), MAX_ANSWER_SHOWN) };
  if (trial.status === "absent") return { kind: "absent" };
  return {
    kind: trial.status === "failed" ? "failure" : "unknown",
    text: cleanPanic(trial.failure?.message ?? ""),
  };
}

export function exampleOf({ old, next }: Pair, summary: string): Example {
  const [before, after] = [old, next].map((trial) => (trial.status === "ok" ? textOf(trial) : null));
  const differ = typeof before === "string" && typeof after === "string" && before !== after;
  return {
    call: old.call,
    before: answerOf(old),
    after: answerOf(next),
    diff: differ ? diffLines(before, after) : [],
    summary,
  };
}

/** A trial's panic, for use in a sentence. */
export function saying({ failure }: Trial): string {
  return `“${revealLine(cleanPanic(failure?.message ?? "").replace(/\s*\n\s*/g, " "), 120)}”`;
}

export function callerName({ call }: Trial): string {
  return call.callerId === STRANGER ? "a stranger" : (call.callerId ?? "anyone");
}

/** `predicate` follows the method's name in the summary. */
export function differenceOf(
  level: Difference["level"],
  topic: Topic,
  kind: Difference["kind"],
  pair: Pair,
  predicate: string,
): Difference {
  const method = revealLine(pair.old.call.method, 80);
  const summary = `${method} ${predicate}`;
  return { topic, level, kind, method, summary, example: exampleOf(pair, summary) };
}
