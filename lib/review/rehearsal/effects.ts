import { bytesEqual, utf8Encode } from "@/lib/near/bytes";
import { stringifyJson } from "@/lib/near/json";
import { revealLine } from "@/lib/near/text";
import { formatNear } from "@/lib/near/units";
import { showKey, toByteText } from "@/lib/review/behaviour/byte-text";
import { depositOf } from "@/lib/vm/action-costs";
import type { ActionReceipt, RuntimeAction } from "@/lib/vm/types";
import type { Played } from "./copy";
import type { Change, Effects, KeyChange, OutgoingCall, RecordChange, RecordChanges } from "./model";

const CHANGES: Change[] = ["removed", "changed", "added"];
const LISTED_OF_EACH = 50;

function changeOf(before: unknown, after: unknown): Change {
  if (!before) return "added";
  return after ? "changed" : "removed";
}

function tally(changes: RecordChange[]): RecordChanges {
  const of = (kind: Change): RecordChange[] => changes.filter(({ change }) => change === kind);
  return {
    added: of("added").length,
    changed: of("changed").length,
    removed: of("removed").length,
    listed: CHANGES.flatMap((kind) => of(kind).slice(0, LISTED_OF_EACH)),
  };
}

/** Whatever was written had to be read first, so the values before are all at hand. */
export function effectsOf(
  { before, after, changesOf }: Played,
  governancePrefixes: string[],
  accountId = before.accountId,
): Effects {
  const { runtime } = before;
  const changes = changesOf(accountId);
  const prefixes = governancePrefixes.map(utf8Encode);
  const own: RecordChange[] = [];
  const governance: RecordChange[] = [];
  for (const { key, value } of changes.data) {
    const old = runtime.state.data(accountId, key);
    if (old && value ? bytesEqual(old, value) : old === value) continue;
    const governs = prefixes.some((prefix) => bytesEqual(prefix, key.subarray(0, prefix.length)));
    (governs ? governance : own).push({
      key: showKey(toByteText(key)),
      change: changeOf(old, value),
      bytesBefore: old?.length ?? null,
      bytesAfter: value?.length ?? null,
    });
  }

  const accessKeys = changes.accessKeys.flatMap(({ publicKey, key }): KeyChange[] => {
    const old = runtime.state.accessKey(accountId, publicKey);
    const permission = (key ?? old)?.permission;
    if (!permission || stringifyJson(old?.permission) === stringifyJson(key?.permission)) return [];
    return [{ publicKey, permission, change: changeOf(old, key) }];
  });

  const [was, is] = [before, after].map((copy) => copy.runtime.state.account(accountId));
  return {
    storageBytesBefore: was?.storageBytes ?? 0,
    storageBytesAfter: is?.storageBytes ?? 0,
    balanceChange: (is?.balance ?? 0n) - (was?.balance ?? 0n),
    records: tally(own),
    governanceRecords: tally(governance),
    accessKeys,
  };
}

export function describeAction(action: RuntimeAction): string {
  if (action.type === "transfer") return `transfer ${formatNear(action.amount)}`;
  if (action.type !== "call") return action.type.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return `call ${revealLine(action.method)}${action.deposit > 0n ? ` with ${formatNear(action.deposit)}` : ""}`;
}

export function describeOutgoing({ receiverId, actions }: ActionReceipt): OutgoingCall {
  return { receiverId, actions: actions.map(describeAction), deposit: depositOf(...actions) };
}
