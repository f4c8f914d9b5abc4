import { isDeepStrictEqual } from "node:util";
import { listNames } from "@/lib/review/wording";
import type { Alert } from "./notice";
import { policyRules, type Sighting } from "./sighting";
import type { Seen } from "./state";

function codeChange(
  { contract, heldElsewhere = [] }: Sighting,
  before: Seen | undefined,
  now: Seen,
): string | null {
  const { accountId, lastDeployedChecksum: deployed, leftOver, proposal, account } = contract;
  const { code, publisher } = now;
  const runs = `${accountId} runs ${code ?? "no code"}`;
  // Older files hold a global contract's name in place of its checksum.
  if (before && (before.code === code || before.code === (account.globalContract ?? code))) return null;
  if (publisher && before?.publisher === publisher)
    return `${runs} in place of ${before.code}: ${publisher} has replaced the global contract that it uses.`;
  // An accept deploys the code a block or two before it is recorded.
  if (proposal?.deploying && proposal.checksum === code) return null;
  if (deployed !== null)
    return deployed === code ? null : `${runs}, but governance last deployed ${deployed}.`;
  if (!before) return null;
  // Where no record is kept, code that is or was pending is taken to have gone through governance.
  const held = [...(before.routed ?? []), ...heldElsewhere].filter((each) => each.accountId === accountId);
  const wasPending = leftOver || before.pending === code || held.some(({ checksum }) => checksum === code);
  if (contract.historyLength === null && code !== null && wasPending) return null;
  return `${runs} in place of ${before.code ?? "no code"}, and no accepted proposal for it was seen.`;
}

function keyChange(
  { contract: { accountId } }: Sighting,
  before: Seen | undefined,
  { keys }: Seen,
): string | null {
  const was = before?.keys;
  if (keys === null && was !== null)
    return `${accountId} has too many keys to list, so they are not watched.`;
  if (!keys || !was || isDeepStrictEqual(keys, was)) return null;
  const added = keys.full.filter((key) => !was.full.includes(key));
  const removed = was.full.filter((key) => !keys.full.includes(key));
  return [
    `The keys of ${accountId} have changed.`,
    added.length > 0 && `Added with full access, which bypasses governance: ${listNames(added)}.`,
    removed.length > 0 && `Full-access keys removed: ${listNames(removed)}.`,
    keys.limitedDigest !== was.limitedDigest &&
      `Its function-call keys are not the same: there were ${was.limited}, and there are ${keys.limited}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function policyChange(
  { contract, closed = [] }: Sighting,
  before: Seen | undefined,
  now: Seen,
): string | null {
  if (!before?.rules || !now.rules) return null;
  const applied = closed.findLast((entry) => entry.status === "applied");
  const agreed = applied?.kind === "policy" ? policyRules(applied.policy) : before.rules;
  // A part that only one side has comes of a change of code or of interface, which is told by itself.
  const changes = Object.entries(now.rules)
    .filter(([name, value]) => Object.hasOwn(agreed, name) && agreed[name] !== value)
    .map(([name, value]) => `${name}, from ${agreed[name]} to ${value}`);
  if (changes.length === 0) return null;
  return `The policy of ${contract.accountId} has changed, and no accepted proposal for that was seen: ${changes.join("; ")}.`;
}

/** What has changed by any other way than governance. */
export function findChanges(sighting: Sighting, before: Seen | undefined, now: Seen): Alert[] {
  return (
    [
      ["CODE_CHANGED", codeChange],
      ["KEYS_CHANGED", keyChange],
      ["POLICY_CHANGED", policyChange],
    ] as const
  ).flatMap(([code, find]) => {
    const message = find(sighting, before, now);
    return message ? { code, message, checksum: code === "CODE_CHANGED" ? now.code : null } : [];
  });
}
