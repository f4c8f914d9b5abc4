import { describeAdapter } from "@/lib/governance/adapters";
import { describeAwaited } from "@/lib/governance/awaited";
import { textArgument } from "@/lib/governance/commands/shell";
import type {
  Ballot,
  GovernedContract,
  InitCall,
  Policy,
  PolicyChange,
  Proposal,
} from "@/lib/governance/model";
import { ballotState, missingOwners } from "@/lib/governance/state";
import { toBase64 } from "@/lib/near/bytes";
import { revealLine } from "@/lib/near/text";
import { formatBytes, formatDuration, formatGas, formatNear, NS_PER_MS } from "@/lib/near/units";
import { checksumRows, names, type Row, rows, section, time } from "./layout";
import type { Line } from "./terminal";

/** An init call's arguments are at most this long, and must be seen whole. */
const MAX_SHOWN_BYTES = 8192;

function describeArgs(args: Uint8Array): string {
  if (args.length > MAX_SHOWN_BYTES) return formatBytes(args.length);
  return textArgument(args) ?? `base64 ${toBase64(args)}`;
}

export function describeCall({ method, args, gas }: InitCall): string {
  return `${revealLine(method)}(${describeArgs(args)}) with ${formatGas(gas)}`;
}

function policyFacts(policy: Policy): [string, string][] {
  return [
    ["Maintainers", names(policy.maintainers) || "none listed"],
    ["Owners", names(policy.owners) || "none listed"],
    ["Cooldown", formatDuration(policy.cooldownMs, Infinity)],
    ["Approvals needed", String(policy.threshold)],
    ["To reject", String(policy.rejectionsNeeded)],
    ["Expiry", policy.expiryMs === null ? "none" : formatDuration(policy.expiryMs, Infinity)],
    ["One yoctoNEAR", policy.requireOneYocto ? "required" : "not required"],
  ];
}

/** Where a field differs from `before`, both values. */
export function policyRows(policy: Policy, before: Policy | null): Row[] {
  const old = new Map(before && policyFacts(before));
  return policyFacts(policy).map(([label, value]) => {
    const was = old.get(label) ?? value;
    return [label, was === value ? value : `${was}  ->  ${value}`];
  });
}

function describeState(ballot: Ballot, { nowNs, policy }: GovernedContract): string {
  const state = ballotState(ballot, nowNs);
  if (state !== "cooling")
    return state === "ready" ? `cooldown over. ${describeAwaited(ballot, policy)}` : state;
  const left = formatDuration(Math.max(1000, Number((ballot.readyAtNs - nowNs) / NS_PER_MS)));
  return `cooling down until ${time(ballot.readyAtNs)}, ${left} to go`;
}

function ballotRows(contract: GovernedContract, ballot: Proposal | PolicyChange): Row[] {
  const { approvals, proposer, proposedAtNs, expiresAtNs } = ballot;
  const proposed = [proposer && `by ${proposer}`, proposedAtNs !== null && `on ${time(proposedAtNs)}`];
  const tally = contract.policy && `${approvals.length} of ${contract.policy.threshold}`;
  return [
    ...checksumRows("SHA-256", ballot.checksum),
    ["State", describeState(ballot, contract)],
    ["Expires", expiresAtNs !== null && time(expiresAtNs)],
    ["Proposed", proposed.filter(Boolean).join(" ")],
    ["Memo", ballot.memo && revealLine(ballot.memo, 2000)],
    ["Approvals", [tally, names(approvals)].filter(Boolean).join(": ")],
    ["Not yet", names(missingOwners(contract, ballot))],
    ["Rejected by", names(ballot.rejections)],
  ];
}

export function proposalLines(contract: GovernedContract, proposal: Proposal): Line[] {
  const { id, size, initCall, leavesGovernance, failedAttemptCount } = proposal;
  const callsLater = describeAdapter(contract.adapter).capabilities.initCall === "at-deploy";
  return section(`Proposed upgrade${id === null ? "" : ` #${id}`}`, [
    leavesGovernance && { text: "  LEAVES GOVERNANCE: no later upgrade can be made this way.", style: "red" },
    ...rows(
      ...ballotRows(contract, proposal),
      ["Size", size !== null && formatBytes(size)],
      ["Init call", initCall ? describeCall(initCall) : callsLater ? "chosen at deploy" : "none"],
      ["Failed attempts", failedAttemptCount > 0 && String(failedAttemptCount)],
    ),
  ]);
}

export function policyChangeLines(contract: GovernedContract, change: PolicyChange): Line[] {
  const facts = [...ballotRows(contract, change), ...policyRows(change.policy, contract.policy)];
  return section(`Proposed policy change #${change.id}`, rows(...facts));
}

export function contractLines(contract: GovernedContract): Line[] {
  const { account, proposal, policy, policyChange, cooldownMs, hooks } = contract;
  const roles = policy ? [] : contract.roles;
  const { label, generation, gaps, capabilities } = describeAdapter(contract.adapter);
  const hooked =
    hooks.propose || hooks.accept ? ["Its own code decides who may sign, beyond the lists."] : [];
  const code: Row[] = account.checksum
    ? checksumRows("Live code", account.checksum)
    : [["Live code", "none"]];
  return [
    { text: contract.accountId, style: "bold" },
    ...rows(
      ["Interface", generation ? `${label} ${generation}` : label],
      ...code,
      ["Global contract", account.globalContract],
      ["Balance", formatNear(account.balance)],
      ["Cooldown", !policy && cooldownMs !== null && formatDuration(cooldownMs, Infinity)],
      ["Read at", `block ${account.blockHeight}, ${time(contract.nowNs)}`],
    ),
    ...(proposal
      ? proposalLines(contract, proposal)
      : capabilities.propose
        ? ["", "No upgrade is proposed."]
        : []),
    ...(policyChange ? policyChangeLines(contract, policyChange) : []),
    ...section("Policy", policy ? rows(...policyRows(policy, null)) : []),
    ...section(
      "Roles",
      rows(...roles.map(({ name, holders }): Row => [revealLine(name), names(holders) || "nobody"])),
    ),
    ...section(
      "Notes",
      [...hooked, ...contract.notes, ...gaps].map((note) => `  ${note}`),
    ),
  ];
}
