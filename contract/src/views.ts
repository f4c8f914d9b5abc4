import { failArgument, isAbsent, optionalCount, optionalId, readArguments } from "./arguments";
import { describeOpen } from "./describe";
import { hookGas } from "./gas";
import { readHistoryEntry, readHistoryPage } from "./history";
import { encodeText, host, nowNs, readKey, reply } from "./host";
import type { Policy } from "./records";
import { hookedRoles, isMaintainer, isOwner } from "./roles";
import { CODE_KEY, loadState } from "./storage";

const STATUS_VERSION = 1;
const DEFAULT_PAGE_ENTRIES = 50;
const MAX_PAGE_ENTRIES = 100;

function permissionsOf(policy: Policy, accountId: unknown): { propose: boolean; accept: boolean } {
  if (typeof accountId !== "string") failArgument("account_id", "an account id");
  return { propose: isMaintainer(policy, accountId), accept: isOwner(policy, accountId) };
}

export function get_update_status(): void {
  const { policy, proposal, policy_change, last_deployed_checksum, history_length } = loadState();
  const accountId = readArguments().account_id;
  const rest = JSON.stringify({
    version: STATUS_VERSION,
    now: String(nowNs()),
    policy,
    permissions: isAbsent(accountId) ? null : permissionsOf(policy, accountId),
    hooks: hookedRoles(),
    hook_gas: String(hookGas()),
    last_deployed_checksum,
    history_length,
  });
  const open = `"proposal":${describeOpen(policy, proposal)},"policy_change":${describeOpen(policy, policy_change)}`;
  reply(`${rest.slice(0, -1)},${open}}`);
}

export function get_update_proposal(): void {
  const state = loadState();
  reply(describeOpen(state.policy, state.proposal));
}

export function get_update_code(): void {
  host().value_return(readKey(CODE_KEY) ?? new Uint8Array(0));
}

export function get_update_policy(): void {
  reply(JSON.stringify(loadState().policy));
}

export function get_update_permissions(): void {
  reply(JSON.stringify(permissionsOf(loadState().policy, readArguments().account_id)));
}

export function get_update_history(): void {
  const length = loadState().history_length;
  const args = readArguments();
  const before = Math.min(optionalCount(args, "before") ?? length, length);
  const limit = Math.min(optionalCount(args, "limit") ?? DEFAULT_PAGE_ENTRIES, MAX_PAGE_ENTRIES);
  host().value_return(readHistoryPage(before, limit));
}

export function get_update_history_entry(): void {
  const id = optionalId(readArguments()) ?? failArgument("proposal_id", "a whole number");
  host().value_return(readHistoryEntry(id) ?? encodeText("null"));
}
