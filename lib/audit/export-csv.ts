import { fromBase64, utf8Decode } from "@/lib/near/bytes";
import { revealText } from "@/lib/near/text";
import type { ExportedContract, HistoryExport } from "./export-json";
import { type EntryRecord, entryRecord } from "./records";

/** A string is text, whatever it looks like. */
type Cell = string | number | boolean | { iso: string | null } | null | undefined;

const ENTRY_COLUMNS: Record<string, (entry: EntryRecord) => Cell> = {
  index: (entry) => entry.index,
  id: (entry) => entry.id,
  kind: (entry) => entry.kind,
  status: (entry) => entry.status,
  checksum: (entry) => entry.checksum,
  size_bytes: (entry) => (entry.kind === "code" ? entry.size : null),
  proposer: (entry) => entry.proposer,
  proposed_at_utc: (entry) => ({ iso: entry.proposedAt }),
  ready_at_utc: (entry) => ({ iso: entry.readyAt }),
  closed_by: (entry) => entry.closedBy,
  closed_at_utc: (entry) => ({ iso: entry.closedAt }),
  approvals: (entry) => entry.approvals.join(" "),
  rejections: (entry) => entry.rejections.join(" "),
  memo: (entry) => entry.memo,
  reason: (entry) => entry.reason,
  init_method: (entry) => (entry.kind === "code" ? entry.initCall?.method : null),
  init_args: (entry) =>
    entry.kind === "code" && entry.initCall ? readable(entry.initCall.argsBase64) : null,
  leaves_governance: (entry) => (entry.kind === "code" ? entry.leavesGovernance : null),
  failed_attempts: (entry) => (entry.kind === "code" ? entry.failedAttemptCount : null),
  previous_checksum: (entry) => (entry.kind === "code" ? entry.previousChecksum : null),
  policy: (entry) => (entry.kind === "policy" ? JSON.stringify(entry.policy) : null),
};

const STAMP_COLUMNS = [
  "network",
  "block_height",
  "block_hash",
  "code_hash",
  "code_checksum",
  "filter",
  "note",
];

/** Excel's limit for a cell is 32,767. */
const MAX_CELL_LENGTH = 32_000;

function readable(base64: string): string {
  const text = utf8Decode(fromBase64(base64));
  return text.includes("\ufffd") ? `base64:${base64}` : text;
}

/**
 * An apostrophe goes before what a spreadsheet would run as a formula or turn into a number or date (a memo
 * "1.10"). Where Excel splits at semicolons it ignores our quotes, so text after a separator counts as well.
 */
function defuse(text: string): string {
  const guarded = text.replace(/(^|[;\t\n])(?=[ "\u00a0\u3000]*[=+\-@＝＋－＠])/g, "$1'");
  return /^ *\.?\d[\d\s.,:/%e+-]*$/i.test(guarded) ? `'${guarded}` : guarded;
}

function formatCell(cell: Cell): string {
  if (cell === null || cell === undefined) return "";
  // The form that Excel takes for a date in every locale.
  if (typeof cell === "object") return cell.iso?.replace("T", " ").replace(/\..*/, "") ?? "";
  if (typeof cell !== "string") return String(cell);
  const text = defuse(revealText(cell, Infinity).slice(0, MAX_CELL_LENGTH));
  return /[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function formatRow(cells: Cell[]): string {
  return `${cells.map(formatCell).join(",")}\r\n`;
}

function* contractRows(exported: HistoryExport, contract: ExportedContract): Generator<string> {
  const { network, block, filter } = exported;
  const stamp = [
    network,
    block.height,
    block.hash,
    contract.codeHash,
    contract.codeChecksum,
    `${new URLSearchParams({ ...filter })}`,
  ];
  const columns = Object.values(ENTRY_COLUMNS);
  const note = contract.problem?.message;
  if (contract.entries.length === 0) {
    yield formatRow([contract.accountId, ...columns.map(() => null), ...stamp, note ?? "No entries."]);
  }
  for (const entry of contract.entries) {
    const record = entryRecord(entry);
    yield formatRow([contract.accountId, ...columns.map((column) => column(record)), ...stamp, note]);
  }
}

/** One table, a row at a time, with the stamp on every row so that it survives sorting. */
export function* historyCsv(exported: HistoryExport): Generator<string> {
  // The byte-order mark tells Excel that it is UTF-8.
  yield `\ufeff${formatRow(["contract", ...Object.keys(ENTRY_COLUMNS), ...STAMP_COLUMNS])}`;
  for (const contract of exported.contracts) yield* contractRows(exported, contract);
}
