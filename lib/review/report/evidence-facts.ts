import { formatBytes, formatGas } from "@/lib/near/units";
import type { Coverage } from "@/lib/review/behaviour/model";
import type { RecordChanges, Rehearsal, SucceededRehearsal } from "@/lib/review/rehearsal/model";
import { describeUsers, IMPACTS } from "@/lib/wasm/abi-wording";
import type { Comparison } from "@/lib/wasm/compare";
import { routeFacts } from "./route-facts";
import { groupText, METHOD_STATUSES } from "./wording";

// The evidence as labelled text, for the command and the report. Values quote the chain.

/** One without a value is left out. One without a label goes on from the last. */
export type Fact = [label: string, value: string | null | undefined | false];

export function coverageFacts({ methods, groups, wholeState, interrupted }: Coverage): Fact[] {
  return [
    ...METHOD_STATUSES.map(
      ([status, label]): Fact => [
        label,
        methods.flatMap((method) => (method.status === status ? method.name : [])).join(", "),
      ],
    ),
    ...groups.map(
      (group): Fact => [wholeState ? "Records" : "Sampled records", `${group.name}: ${groupText(group)}`],
    ),
    ["Cut short", interrupted],
  ];
}

export function callerFacts({ callerChanges = [] }: Comparison): Fact[] {
  return callerChanges.map((change) => {
    const users = describeUsers(change);
    const what = `${change.kind === "type" ? "The type " : ""}${change.name}: ${change.changes.join("; ")}`;
    return ["ABI (claimed)", `${IMPACTS[change.impact]}. ${what}${users && `. ${users}`}`];
  });
}

function recordFacts({ added, changed, removed, listed }: RecordChanges): Fact[] {
  return [
    ["State keys", `${added} added, ${changed} changed, ${removed} removed`],
    ...listed.map(({ change, key }): Fact => ["", `${change} ${key}`]),
  ];
}

function successFacts({ effects, proof, suggestedGas }: SucceededRehearsal): Fact[] {
  const { storageBytesBefore, storageBytesAfter, records, accessKeys } = effects;
  return [
    ["Gas to attach", suggestedGas !== null && formatGas(suggestedGas)],
    ["Storage", `${formatBytes(storageBytesBefore)} to ${formatBytes(storageBytesAfter)}`],
    ...recordFacts(records),
    ...accessKeys.map(({ change, publicKey }): Fact => ["Access key", `${change} ${publicKey}`]),
    [
      "Next upgrade",
      proof.status === "proven" ? "went through on the copy" : `${proof.status}: ${proof.reason}`,
    ],
  ];
}

export function rehearsalFacts(rehearsal: Rehearsal): Fact[] {
  if (rehearsal.status === "not-done") return [["Result", `No rehearsal was done. ${rehearsal.reason}`]];
  const { signerId, assumptions, gasBurnt, logs, notFollowed } = rehearsal;
  const failure = rehearsal.status === "failed" ? rehearsal : null;
  const rollback = failure ? (failure.rolledBack ? ", and rolled back" : ", NOT rolled back") : "";
  return [
    ["Result", rehearsal.status + rollback],
    ["Failure", failure?.failure],
    ["Signed as", signerId],
    ...routeFacts(rehearsal),
    ...assumptions.map((sentence): Fact => ["Assumed", sentence]),
    ["Gas burnt", formatGas(gasBurnt)],
    ...(rehearsal.status === "succeeded" ? successFacts(rehearsal) : []),
    ...logs.map((log): Fact => ["Log", log]),
    ...notFollowed.map(
      ({ receiverId, actions }): Fact => ["Not followed", `${receiverId}: ${actions.join(", ")}`],
    ),
  ];
}
