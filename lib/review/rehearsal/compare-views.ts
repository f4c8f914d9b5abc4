import { bytesEqual, utf8Encode } from "@/lib/near/bytes";
import { toProblem } from "@/lib/near/error";
import { cleanPanic } from "@/lib/near/failure";
import { revealLine, revealText } from "@/lib/near/text";
import { ABI_METHOD } from "@/lib/review/metadata";
import type { ViewRequest } from "@/lib/review/model";
import { readableBytes } from "@/lib/review/readable-bytes";
import { METADATA_METHOD } from "@/lib/review/source-metadata";
import { listMethods } from "@/lib/wasm/methods";
import { type Copy, codeOf, type Played, view } from "./copy";
import { diffLines, keepsEveryValue } from "./diff-answers";
import type { ViewAnswer, ViewChange, ViewComparison } from "./model";

const MAX_METHODS = 300;
/** One view that reads a whole collection must not use up the rehearsal's requests. */
const FETCHES_PER_VIEW = 100;
const MAX_COMPARED_BYTES = 500_000;
const MAX_ANSWER_SHOWN = 4000;
const WORST_FIRST: ViewChange[] = [
  "broken",
  "removed",
  "changed",
  "unknown",
  "failing",
  "extended",
  "new",
  "same",
];

type Answer = Exclude<ViewAnswer, { kind: "value" }> | { kind: "value"; text: string; bytes: Uint8Array };

async function ask(copy: Copy, { method, args }: ViewRequest): Promise<Answer> {
  try {
    const result = await view(copy, method, utf8Encode(args), FETCHES_PER_VIEW);
    if (result.ok) {
      const { text } = readableBytes(result.value.subarray(0, MAX_COMPARED_BYTES));
      return { kind: "value", text, bytes: result.value };
    }
    const { kind, message } = result.failure;
    if (kind === "noMethod") return { kind: "absent" };
    return { kind: kind === "unsupported" ? "unknown" : "failure", text: cleanPanic(message) };
  } catch (error) {
    copy.signal?.throwIfAborted();
    return { kind: "unknown", text: toProblem(error).message };
  }
}

function classify(before: Answer, after: Answer): ViewChange {
  if (before.kind === "unknown" || after.kind === "unknown") return "unknown";
  if (before.kind !== "value") return after.kind === "value" ? "new" : "failing";
  if (after.kind !== "value") return after.kind === "absent" ? "removed" : "broken";
  if (bytesEqual(before.bytes, after.bytes)) return "same";
  return keepsEveryValue(before.text, after.text) ? "extended" : "changed";
}

function shown(answer: Answer): ViewAnswer {
  return answer.kind === "value"
    ? { kind: "value", text: revealText(answer.text, MAX_ANSWER_SHOWN) }
    : answer;
}

async function compare(played: Played, request: ViewRequest, automatic: boolean): Promise<ViewComparison[]> {
  const before = await ask(played.before, request);
  const after = before.kind === "unknown" ? before : await ask(played.after, request);
  // Nothing marks a view. What fails or gives nothing on both sides needs arguments, or changes state.
  const answers = (answer: Answer): boolean =>
    answer.kind === "unknown" || (answer.kind === "value" && answer.text !== "");
  if (automatic && !answers(before) && !answers(after)) return [];
  const change = classify(before, after);
  const differ = before.kind === "value" && after.kind === "value" && change !== "same";
  const diff = differ ? diffLines(before.text, after.text) : [];
  const { method, args } = request;
  return [
    {
      method: revealLine(method, 256),
      args,
      automatic,
      change,
      before: shown(before),
      after: shown(after),
      diff,
    },
  ];
}

export interface ViewOptions {
  added: ViewRequest[];
  /** Those of the upgrade interface, whose answers an upgrade is meant to change. */
  ignored: string[];
  onProgress: (fraction: number) => void;
}

/** Calls the reviewer's views, and every method without arguments, just before and just after the accept. */
export async function compareViews(
  played: Played,
  { added, ignored, onProgress }: ViewOptions,
): Promise<ViewComparison[]> {
  const asked = added.filter(({ args }) => args === "{}").map(({ method }) => method);
  const methods = new Set([played.before, played.after].flatMap((copy) => listMethods(codeOf(copy))));
  // What the code says of itself is compared with the code, and says nothing of the data.
  for (const method of [ABI_METHOD, METADATA_METHOD, ...ignored, ...asked]) methods.delete(method);
  const requests = [
    ...added,
    ...[...methods].slice(0, MAX_METHODS).map((method) => ({ method, args: "{}" })),
  ];

  const views: ViewComparison[] = [];
  for (const [index, request] of requests.entries()) {
    onProgress(index / requests.length);
    views.push(...(await compare(played, request, index >= added.length)));
  }
  if (methods.size > MAX_METHODS) {
    const answer = { kind: "unknown", text: `Only the first ${MAX_METHODS} methods are tried.` } as const;
    const method = `${methods.size - MAX_METHODS} other methods`;
    views.push({
      method,
      args: "{}",
      automatic: true,
      change: "unknown",
      before: answer,
      after: answer,
      diff: [],
    });
  }
  return views.sort((a, b) => WORST_FIRST.indexOf(a.change) - WORST_FIRST.indexOf(b.change));
}
