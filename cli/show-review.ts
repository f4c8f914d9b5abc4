import { formatBytes, formatGas, formatNear } from "@/lib/near/units";
import type { Finding, Level, Review } from "@/lib/review/model";
import type {
  RecordChanges,
  Rehearsal,
  SucceededRehearsal,
  ViewComparison,
} from "@/lib/review/rehearsal/model";
import { names, type Row, rows, section } from "./layout";
import { changeLines } from "./show-code";
import type { Line } from "./terminal";

const STYLES = { blocker: "red", warning: "yellow", skipped: "yellow", note: "bold", pass: "green" } as const;
const LABELS: Record<Level, string> = {
  blocker: "BLOCKER",
  warning: "WARNING",
  skipped: "NOT RUN",
  note: "note",
  pass: "pass",
};
const DIFF_MARKS = { same: " ", added: "+", removed: "-", gap: "…" };

export function findingLines({ id, level, title, detail, shortfall }: Finding): Line[] {
  const topUp = shortfall && formatNear(shortfall, { round: "up" }).replace(/,| NEAR/g, "");
  return [
    {
      text: `  ${LABELS[level].padEnd(8)} ${title}${level === "pass" ? "" : ` [${id}]`}`,
      style: STYLES[level],
    },
    ...(level === "pass" ? [] : detail.split("\n").map((line) => `           ${line}`)),
    topUp
      ? `           To settle it: airlock top-up ACCOUNT ${/^[\d.]+$/.test(topUp) ? topUp : "0.0001"}`
      : null,
  ];
}

function recordRows({ added, changed, removed, listed }: RecordChanges): Row[] {
  return [
    ["State keys", `${added} added, ${changed} changed, ${removed} removed`],
    ...listed.map(({ change, key }): Row => ["", `${change} ${key}`]),
  ];
}

function viewRows({ method, args, change, after, diff }: ViewComparison): Row[] {
  return [
    ["View", `${method}(${args}): ${change}`],
    ["", change !== "same" && diff.length === 0 && "text" in after && after.text],
    ...diff.map(({ kind, text }): Row => ["", `${DIFF_MARKS[kind]} ${text}`]),
  ];
}

function successRows({ effects, views, proof, suggestedGas }: SucceededRehearsal): Row[] {
  const { storageBytesBefore, storageBytesAfter, records, accessKeys } = effects;
  return [
    ["Gas to attach", suggestedGas !== null && formatGas(suggestedGas)],
    ["Storage", `${formatBytes(storageBytesBefore)}  ->  ${formatBytes(storageBytesAfter)}`],
    ...recordRows(records),
    ...accessKeys.map(({ change, publicKey }): Row => ["Access key", `${change} ${publicKey}`]),
    ...views.flatMap(viewRows),
    [
      "Next upgrade",
      proof.status === "proven" ? "went through on the copy" : `${proof.status}: ${proof.reason}`,
    ],
  ];
}

function rehearsalLines(rehearsal: Rehearsal): Line[] {
  if (rehearsal.status === "not-done") return [`  No rehearsal was done. ${rehearsal.reason}`];
  const { signerId, assumptions, gasBurnt, logs, notFollowed } = rehearsal;
  const failure = rehearsal.status === "failed" ? rehearsal : null;
  return rows(
    [
      "Result",
      `${rehearsal.status}${failure ? (failure.rolledBack ? ", and rolled back" : ", NOT rolled back") : ""}`,
    ],
    ["Failure", failure?.failure],
    ["Signed as", signerId],
    ...assumptions.map((sentence): Row => ["Assumed", sentence]),
    ["Gas burnt", formatGas(gasBurnt)],
    ...(rehearsal.status === "succeeded" ? successRows(rehearsal) : []),
    ...logs.map((log): Row => ["Log", log]),
    ...notFollowed.map(
      ({ receiverId, actions }): Row => ["Not followed", `${receiverId}: ${names(actions)}`],
    ),
  );
}

/** The checks come last, next to the prompt. */
export function reviewLines({ changes, rehearsal, findings }: Review): Line[] {
  return [
    ...section(
      "What changes",
      changes ? changeLines(changes) : ["  The two versions could not be compared."],
    ),
    ...section("Rehearsal, on a copy of the contract's state", rehearsalLines(rehearsal)),
    ...section("Checks", findings.flatMap(findingLines)),
  ];
}
