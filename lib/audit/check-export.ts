import { AirlockError, type Problem } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { revealLine } from "@/lib/near/text";
import { NS_PER_MS } from "@/lib/near/units";
import type { ExportedContract, HistoryExport } from "./export-json";
import { fileValue } from "./json-file";
import type { OldExport } from "./parse-export";
import { entryRecord } from "./records";

interface FieldChange {
  /** Such as `memo` or `initCall.method`. */
  field: string;
  was: unknown;
  now: unknown;
}

type Discrepancy = { index: number; checksum: string } & (
  | { kind: "vanished" }
  | { kind: "changed"; changes: FieldChange[] }
);

export interface ContractCheck {
  accountId: string;
  /** How many of the export's entries were looked for. None, where the contract could not be read. */
  checked: number;
  discrepancies: Discrepancy[];
  /** Entries since the export. Below zero where the history has shrunk, which a filter could otherwise hide. */
  added: number;
  codeChanged: boolean;
  problem: Problem | null;
}

export interface ExportCheck {
  /** `incomplete`: nothing was found altered, but some contract could not be read. */
  result: "intact" | "altered" | "incomplete";
  contracts: ContractCheck[];
}

/** Answers that show what the chain holds, as a node's failure does not. */
const CONCLUSIVE = ["NO_HISTORY", "INCOMPLETE_HISTORY", "UNKNOWN_ACCOUNT", "NO_CONTRACT_CODE"];

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

const TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?(Z|[+-]\d\d:?\d\d)$/;

function parseTime(value: unknown): { ns: bigint; exact: boolean } | null {
  const [, day, clock, fraction = "", zone] = TIME.exec(String(value)) ?? [];
  const ms = Date.parse(`${day}T${clock}${zone}`);
  if (Number.isNaN(ms)) return null;
  return { ns: BigInt(ms) * NS_PER_MS + BigInt(fraction.padEnd(9, "0")), exact: fraction.length === 9 };
}

/** PowerShell's ConvertTo-Json writes a time anew, to 100 ns and perhaps in the local zone. */
function isSameTime(was: unknown, now: unknown): boolean {
  const [a, b] = [was, now].map(parseTime);
  if (!a || !b) return false;
  return Math.abs(Number(a.ns - b.ns)) < (a.exact ? 1 : 100);
}

/** Only what the old export has is compared, so that a field added by a later release is no change. */
function differences(was: unknown, now: unknown, path: string[]): FieldChange[] {
  const sameShape = Array.isArray(was) ? Array.isArray(now) && now.length === was.length : isRecord(now);
  if (isRecord(was) && sameShape) {
    return Object.keys(was).flatMap((key) => differences(was[key], field(now, key), [...path, key]));
  }
  const isTime = /^at$|At$/.test(path.at(-1) ?? "");
  return was === fileValue(now) || (isTime && isSameTime(was, now))
    ? []
    : [{ field: path.join("."), was, now: now ?? null }];
}

function isUnread({ problem }: Pick<ExportedContract, "problem">): boolean {
  return problem !== null && !CONCLUSIVE.includes(problem.code);
}

function checkContract(old: OldExport["contracts"][number], now: ExportedContract): ContractCheck {
  const { accountId, problem } = now;
  if (isUnread(now))
    return { accountId, checked: 0, discrepancies: [], added: 0, codeChanged: false, problem };
  const entries = new Map(now.entries.map((entry) => [entry.index, entryRecord(entry)]));
  const discrepancies = old.entries.flatMap((entry): Discrepancy[] => {
    const { index, checksum } = entry;
    if (!entries.has(index)) return [{ index, checksum, kind: "vanished" }];
    const changes = differences(entry, entries.get(index), []);
    return changes.length > 0 ? [{ index, checksum, kind: "changed", changes }] : [];
  });
  return {
    accountId,
    checked: old.entries.length,
    discrepancies,
    added: entries.size - (old.historyLength ?? 0),
    codeChanged: old.codeHash !== null && old.codeHash !== now.codeHash,
    problem,
  };
}

/** `now` is an unfiltered export of some or all of the old one's contracts. */
export function checkExport(old: OldExport, now: HistoryExport): ExportCheck {
  if (old.network !== now.network) {
    const [was, is] = [old.network, now.network].map((name) => revealLine(name, 40));
    throw new AirlockError(
      "WRONG_CHAIN",
      `The export is of the chain "${was}", but the node is on "${is}".`,
      {
        hint: "Use an RPC node of the export's network.",
      },
    );
  }
  if (now.block.height < old.block.height) {
    throw new AirlockError(
      "NODE_LAGGING",
      `The node is at block ${now.block.height}, before the export's block ${old.block.height}.`,
      { hint: "Use a node that has caught up." },
    );
  }
  const current = new Map(now.contracts.map((contract) => [contract.accountId, contract]));
  const contracts = old.contracts.flatMap((contract) => {
    const match = current.get(contract.accountId);
    return match ? checkContract(contract, match) : [];
  });
  const altered = contracts.some(({ discrepancies, added }) => discrepancies.length > 0 || added < 0);
  return { result: altered ? "altered" : contracts.some(isUnread) ? "incomplete" : "intact", contracts };
}
