import { existsSync } from "node:fs";
import * as z from "zod/mini";
import { asciiJson, requireVersion } from "@/lib/audit/json-file";
import { describeAdapter } from "@/lib/governance/adapters";
import type { Summary } from "@/lib/governance/model";
import { ballotMark } from "@/lib/governance/plan";
import { AirlockError, hasCode } from "@/lib/near/error";
import { decodeText } from "@/lib/wasm/decode-text";
import { type ChecksumEntry, matchChecksum } from "@/lib/wasm/parse-checksum";
import { readBytes, writeText } from "./files";

export interface Alert {
  code: "NEW_PROPOSAL" | "CODE_CHANGED";
  message: string;
}

const STATE_FORMAT = { format: "airlock-alert-state", version: 1 } as const;

const seenSchema = z.object({
  code: z.nullable(z.string()),
  pending: z.nullable(z.string()),
  ballots: z.array(z.string()),
  historyLength: z.nullable(z.number()),
});
/** What an earlier run saw of a contract. */
export type Seen = z.infer<typeof seenSchema>;

const stateSchema = z.object({
  format: z.literal(STATE_FORMAT.format),
  contracts: z.record(z.string(), seenSchema),
});

/** By `CHAIN/ACCOUNT`. A file that is something else is refused, so that it is never overwritten. */
export async function readState(file: string): Promise<Record<string, Seen>> {
  if (!existsSync(file)) return {};
  const text = decodeText(await readBytes(file));
  try {
    const json: unknown = text.trim() === "" ? { ...STATE_FORMAT, contracts: {} } : JSON.parse(text);
    requireVersion(json, STATE_FORMAT);
    return z.parse(stateSchema, json).contracts;
  } catch (error) {
    if (hasCode(error, "NEWER_FORMAT")) throw error;
    throw new AirlockError("INVALID_STATE_FILE", `${file} is not a state file of airlock status.`, {
      hint: "Name another file, or delete this one to start again.",
    });
  }
}

export function writeState(file: string, contracts: Record<string, Seen>): Promise<void> {
  return writeText(file, asciiJson({ ...STATE_FORMAT, contracts }));
}

export function see({ account, proposal, policyChange, historyLength }: Summary): Seen {
  return {
    code: account.checksum ?? account.globalContract,
    pending: proposal?.checksum ?? null,
    ballots: [proposal, policyChange].flatMap((ballot) => ballotMark(ballot) ?? []),
    historyLength,
  };
}

function codeChange(
  contract: Summary,
  seen: Seen | undefined,
  expected: ChecksumEntry[] | null,
): string | null {
  const { lastDeployedChecksum: deployed, leftOver } = contract;
  const { code } = see(contract);
  const runs = `${contract.accountId} runs ${code ?? "no code"}`;
  if (expected) return code && matchChecksum(expected, code) ? null : `${runs}, not the expected code.`;
  if (seen?.code === code) return null;
  if (deployed !== null)
    return deployed === code ? null : `${runs}, but governance last deployed ${deployed}.`;
  if (!seen) return null;
  // Where no record is kept, code that is or was staged is taken to have gone through governance.
  const wasStaged = contract.historyLength === null && code !== null && (seen.pending === code || leftOver);
  return wasStaged ? null : `${runs} in place of ${seen.code}, and no accepted proposal for it was seen.`;
}

/**
 * For a run with nothing to compare with. Code that a key put in place of a governed contract looks like any
 * other without an interface, so that must not pass for all being well.
 */
export function findLostGovernance({ accountId, adapter }: Summary): Alert[] {
  if (describeAdapter(adapter).capabilities.propose) return [];
  const message = `${accountId} has no upgrade interface. If it never had one, watch it with --state or --expect-code.`;
  return [{ code: "CODE_CHANGED", message }];
}

/** Without `seen`, everything that is open counts as new. */
export function findAlerts(
  contract: Summary,
  seen: Seen | undefined,
  expected: ChecksumEntry[] | null,
): Alert[] {
  const alerts: Alert[] = [];
  const change = codeChange(contract, seen, expected);
  if (change) alerts.push({ code: "CODE_CHANGED", message: change });
  for (const ballot of [contract.proposal, contract.policyChange]) {
    if (!ballot || seen?.ballots.includes(String(ballotMark(ballot)))) continue;
    const subject = "policy" in ballot ? "A policy change" : "An upgrade";
    alerts.push({
      code: "NEW_PROPOSAL",
      message: `${subject} of ${contract.accountId} is open: ${ballot.checksum}.`,
    });
  }
  // A short cooldown lets a proposal come and go between two runs.
  const stillOpen = see(contract).ballots.filter((mark) => seen?.ballots.includes(mark)).length;
  const closed = (contract.historyLength ?? 0) - (seen?.historyLength ?? Infinity);
  const missed = closed - ((seen?.ballots.length ?? 0) - stillOpen);
  if (missed > 0) {
    const message = `Proposals for ${contract.accountId} were opened and closed since the last run: ${missed}.`;
    alerts.push({ code: "NEW_PROPOSAL", message });
  }
  return alerts;
}
