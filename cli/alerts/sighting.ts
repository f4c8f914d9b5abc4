import { createHash } from "node:crypto";
import { publisherOf } from "@/lib/governance/global-code";
import type { Ballot, GovernedContract, HistoryEntry, Policy, Summary } from "@/lib/governance/model";
import { ballotMark } from "@/lib/governance/plan";
import type { PendingUpgrade } from "@/lib/governance/route";
import type { AccessKey } from "@/lib/near/types";
import type { Keys, Routed, Seen } from "./state";

/** A contract at one block. What is left out was not read, and is taken to be as it was. */
export interface Sighting {
  contract: Summary & Partial<Pick<GovernedContract, "roles" | "cooldownMs">>;
  /** Null where there are too many to list. */
  keys?: AccessKey[] | null;
  routed?: PendingUpgrade[];
  /** The code that each account of an earlier routed upgrade runs now. */
  running?: Record<string, string | null>;
  /** What other accounts were last seen to hold for this one. */
  heldElsewhere?: Routed[];
  /** The history's entries since the last sighting, oldest first. */
  closed?: HistoryEntry[];
}

export type OpenBallot = Ballot & { checksum: string; mark: string; isPolicy: boolean };

export function openBallots({ proposal, policyChange }: Summary): OpenBallot[] {
  return [proposal, policyChange].flatMap((ballot) =>
    ballot ? { ...ballot, mark: String(ballotMark(ballot)), isPolicy: ballot === policyChange } : [],
  );
}

/** A route without votes may keep its code staged once that is deployed. */
export function stillPending(held: PendingUpgrade[], { account }: Summary): PendingUpgrade[] {
  return held.filter(
    ({ approvalsNeeded, checksum }) => approvalsNeeded !== null || checksum !== account.checksum,
  );
}

export function isAmong(upgrades: Routed[] = [], { holderId, id, checksum }: Routed): boolean {
  return upgrades.some((each) => each.holderId === holderId && each.id === id && each.checksum === checksum);
}

function accounts(ids: string[]): string {
  return ids.toSorted().join(", ") || "nobody";
}

function seconds(ms: number): string {
  return `${ms / 1000} s`;
}

/** These words are stored and compared, so a change to them would pass for a change of policy. */
export function policyRules(policy: Policy): Record<string, string> {
  return {
    maintainers: accounts(policy.maintainers),
    owners: accounts(policy.owners),
    cooldown: seconds(policy.cooldownMs),
    "approvals needed": String(policy.threshold),
    "rejections needed": String(policy.rejectionsNeeded),
    expiry: policy.expiryMs === null ? "none" : seconds(policy.expiryMs),
    "deposit of 1 yocto": policy.requireOneYocto ? "required" : "not required",
  };
}

/** Who may upgrade and how soon, as far as the interface tells at present. */
function rulesOf({ policy, roles = [], cooldownMs }: Sighting["contract"]): Record<string, string> {
  if (policy) return policyRules(policy);
  return Object.fromEntries([
    ...roles.map(({ name, holders }) => [`role ${name}`, accounts(holders)]),
    ...(typeof cooldownMs === "number" ? [["cooldown", seconds(cooldownMs)]] : []),
  ]);
}

/** A key's allowance and nonce change with use, so they are left out. */
function keysOf(keys: AccessKey[]): Keys {
  const limited = keys.flatMap(({ publicKey, permission }) =>
    permission === "full" ? [] : JSON.stringify([publicKey, permission.receiverId, permission.methodNames]),
  );
  return {
    full: keys.flatMap(({ publicKey, permission }) => (permission === "full" ? publicKey : [])).sort(),
    limited: limited.length,
    limitedDigest: createHash("sha256").update(limited.sort().join()).digest("hex").slice(0, 32),
  };
}

/** What to remember of a sighting. */
export function remember({ contract, keys, routed }: Sighting, before?: Seen): Seen {
  const { account, proposal, historyLength } = contract;
  const ballots = openBallots(contract).map(({ mark }) => mark);
  const stillOpen = (marks: string[] = []): string[] => marks.filter((mark) => ballots.includes(mark));
  return {
    code: account.checksum,
    pending: proposal?.checksum ?? null,
    ballots,
    historyLength,
    blockHeight: account.blockHeight,
    publisher: publisherOf(account),
    keys: keys === undefined ? before?.keys : keys && keysOf(keys),
    // One interface tells its cooldown only while a proposal is open.
    rules: { ...before?.rules, ...rulesOf(contract) },
    routed:
      routed?.map(({ holderId, id, title, accountId, checksum }) => ({
        holderId,
        id,
        title,
        accountId,
        checksum,
      })) ?? before?.routed,
    reminded: stillOpen(before?.reminded),
    expired: stillOpen(before?.expired),
  };
}
