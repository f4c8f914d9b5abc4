import type { ContractHistory, Snapshot } from "@/lib/audit/snapshot";
import type { HistoryEntry, Summary } from "@/lib/governance/model";
import { utf8Encode } from "@/lib/near/bytes";
import { NS_PER_MS } from "@/lib/near/units";

// Histories as plain data, for the tests of lib/audit that need no chain.

type CodeEntry = Extract<HistoryEntry, { kind: "code" }>;

export function at(iso: string): bigint {
  return BigInt(Date.parse(iso)) * NS_PER_MS;
}

export function sampleEntry(index: number, changes: Partial<CodeEntry> = {}): CodeEntry {
  const closedAtNs = at("2026-03-10T12:00:00Z") + BigInt(index) * 86_400_000n * NS_PER_MS + 123_456_789n;
  return {
    ...{ kind: "code", index, id: index, checksum: "ab".repeat(32), size: 500_000, previousChecksum: null },
    ...{
      proposer: "dev.near",
      proposedAtNs: at("2026-03-01T09:30:00Z"),
      readyAtNs: at("2026-03-08T09:30:00Z"),
    },
    ...{ expiresAtNs: null, memo: null, approvals: ["alice.near"], rejections: [], leavesGovernance: false },
    ...{ acceptGas: null, failedAttempts: [], failedAttemptCount: 0, deploying: false, initCall: null },
    votes: [{ by: "alice.near", vote: "approved", atNs: closedAtNs, reason: null }],
    ...{ status: "deployed", closedBy: "alice.near", closedAtNs, reason: null },
    ...changes,
  };
}

/** `entries` are given oldest first. */
export function sampleHistory(
  accountId: string,
  entries: HistoryEntry[],
  live = "ab".repeat(32),
): ContractHistory & { contract: Summary } {
  const contract = {
    accountId,
    adapter: "airlock",
    account: { checksum: live },
    proposal: null,
    historyLength: entries.length,
  };
  return { accountId, contract: contract as Summary, entries: entries.toReversed(), problem: null };
}

export function sampleSnapshot(...histories: ContractHistory[]): Snapshot {
  const block = {
    height: 1000,
    hash: "9AbCdEfGhJkLmNpQrStUvWxYz123456789AbCdEfGhJk",
    timestampNs: at("2026-04-01T00:00:00Z"),
    gasPrice: 1n,
  };
  return { chainId: "mainnet", block, histories };
}

/** What the fixtures of the released formats were written from. */
export function releasedSnapshot(): Snapshot {
  const policy = {
    maintainers: ["dev.near"],
    owners: ["alice.near"],
    cooldownMs: 604_800_000,
    threshold: 1,
    rejectionsNeeded: 1,
    expiryMs: null,
    requireOneYocto: true,
  };
  const upgrade = sampleEntry(0, {
    memo: 'Release "2", für alle\nsecond line \x1b[2J',
    initCall: { method: "migrate", args: utf8Encode('{"a":1}'), gas: 50_000_000_000_000n },
    failedAttempts: [{ by: "alice.near", atNs: at("2026-03-09T00:00:00Z") }],
    failedAttemptCount: 1,
  });
  const change: HistoryEntry = {
    ...sampleEntry(1),
    kind: "policy",
    status: "applied",
    policy: { ...policy, owners: ["bob.near"] },
    previousPolicy: policy,
  };
  const problem = { code: "RPC_UNAVAILABLE", message: "No RPC node gave a usable answer." };
  return sampleSnapshot(sampleHistory("app.near", [upgrade, change]), {
    accountId: "down.near",
    contract: null,
    entries: [],
    problem,
  });
}
