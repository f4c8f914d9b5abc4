import { isAccountId } from "@/lib/near/account-id";

/** An entry as a list spells it, before it is checked. */
export interface Candidate {
  /** Such as "Line 3". */
  where: string;
  account: string;
  label?: string;
  interface?: string;
  dao?: string;
  /** Set where its place in the list already rules it out. */
  reason?: string;
}

interface Row {
  line: number;
  cells: string[];
}

const SEPARATORS = ",;\t|";

/** Most of these are valid account ids, so a header has to be told by its words. */
const HEADINGS = {
  account:
    /^(near|smart|watched)?(account|contract|address|wallet)s?(account)?(id|name|address|url|link)?s?$/,
  label: /^(label|name|title|description|project)$/,
  interface: /^interface$/,
  dao: /^(owner)?dao(id|account)?$/,
};

export type Column = keyof typeof HEADINGS;

/** The place of each known column among a table's headings or an object's keys; -1 where it has none. */
export function findColumns(names: string[]): Record<Column, number> {
  const words = names.map((name) => (name.includes(".") ? "" : name.toLowerCase().replace(/[^a-z]/g, "")));
  const find = (column: Column): number => words.findIndex((word) => HEADINGS[column].test(word));
  return { account: find("account"), label: find("label"), interface: find("interface"), dao: find("dao") };
}

/** Cells may be quoted as in CSV, and a quoted one may hold separators and line breaks. */
function splitRows(text: string, separators: string): Row[] {
  const ends = `${separators}\\n`;
  const cell = new RegExp(`(?: *"((?:[^"]|"")*)" *|([^${ends}]*))([${ends}]|$)`, "gy");
  const rows: Row[] = [];
  let row: Row = { line: 1, cells: [] };
  let line = 1;
  for (const [whole, quoted, bare = "", end] of text.matchAll(cell)) {
    row.cells.push((quoted?.replaceAll('""', '"') ?? bare).trim());
    line += whole.split("\n").length - 1;
    if (end !== "\n" && end !== "") continue;
    if (row.cells.some(Boolean)) rows.push(row);
    row = { line, cells: [] };
  }
  return rows;
}

function isHeader({ cells }: Row): boolean {
  return findColumns(cells).account >= 0 && !cells.some((cell) => cell.includes(".") && isAccountId(cell));
}

function tableCandidates(rows: Row[], header: Row): Candidate[] {
  const columns = findColumns(header.cells);
  return rows.flatMap(({ line, cells }): Candidate[] => {
    const where = `Line ${line}`;
    const text = cells.filter(Boolean).join(", ");
    if (line < header.line) return [{ where, account: text, reason: "It stands above the header." }];
    // A repeated header, or the rule beneath one in Markdown.
    if (isHeader({ line, cells }) || /^[-:, ]+$/.test(text)) return [];
    const account = cells[columns.account];
    if (!account) return [{ where, account: text, reason: "Its account column is empty." }];
    const [label, kind, dao] = [columns.label, columns.interface, columns.dao].map((at) => cells[at]);
    return [{ where, account, label, interface: kind, dao }];
  });
}

function listCandidates({ line, cells }: Row): Candidate[] {
  return cells.filter(Boolean).flatMap((cell) => {
    const entry = cell.replace(/^(?:[-*•]|\d+[.)])\s+/, "");
    // Spaces separate accounts, but not the words of a remark, each of which could pass for one.
    const words = entry.split(/\s+/);
    const accounts = words.every((word) => word.slice(1, -1).includes(".")) ? words : [entry];
    return accounts.map((account) => ({ where: `Line ${line}`, account }));
  });
}

/** The entries of a plain list, or of a table whose header names an account column. */
export function textCandidates(input: string): Candidate[] {
  const text = input.replace(/\r\n?/g, "\n").replace(/^"?sep=."?$/im, "");
  const header = splitRows(text, SEPARATORS).find(isHeader);
  if (!header || header.cells.length === 1) {
    const rows = splitRows(text.replace(/(^|[ \t])(#|\/\/).*/gm, ""), SEPARATORS);
    return rows.filter((row) => !isHeader(row)).flatMap(listCandidates);
  }
  // A table has one separator, and its cells may hold the others.
  const separator = [...(text.split("\n")[header.line - 1] ?? "")].find((mark) => SEPARATORS.includes(mark));
  const table = splitRows(text, separator ?? ",");
  return tableCandidates(table, table.find(isHeader) ?? header);
}
