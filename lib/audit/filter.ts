import type { ClosedStatus, HistoryEntry } from "@/lib/governance/model";
import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError, errorText } from "@/lib/near/error";
import { revealLine } from "@/lib/near/text";
import { DAY_MS, NS_PER_MS } from "@/lib/near/units";

export const STATUSES: ClosedStatus[] = [
  "deployed",
  "applied",
  "rejected",
  "withdrawn",
  "replaced",
  "expired",
];

/** Each field that is set must hold. The names are those of the URL, the command's options and an export. */
export interface HistoryFilter {
  contract?: string;
  status?: ClosedStatus;
  /** Took any part: proposed, voted, tried to deploy or closed. */
  account?: string;
  /** The first and last day of closing, as YYYY-MM-DD in UTC, so that a link means the same everywhere. */
  from?: string;
  to?: string;
}

export type FilterField = keyof HistoryFilter;
export const FILTER_FIELDS: FilterField[] = ["contract", "status", "account", "from", "to"];

const DAY_NS = BigInt(DAY_MS) * NS_PER_MS;

function parseStatus(text: string): ClosedStatus {
  const status = STATUSES.find((known) => known === text.toLowerCase());
  if (status) return status;
  throw new AirlockError("INVALID_FILTER", `"${revealLine(text, 40)}" is not a status.`, {
    hint: `Use one of ${STATUSES.join(", ")}.`,
  });
}

function parseDay(text: string): string {
  // Date.parse takes 30 February, so the day must also come back as it went in.
  if (/^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text)) return text;
  throw new AirlockError("INVALID_FILTER", `"${revealLine(text, 40)}" is not a date.`, {
    hint: "Write it as YYYY-MM-DD, such as 2026-03-31.",
  });
}

const PARSERS = {
  contract: parseAccountId,
  status: parseStatus,
  account: parseAccountId,
  from: parseDay,
  to: parseDay,
};

export interface ParsedFilter {
  filter: HistoryFilter;
  /** Why each field that could not be used was left out. */
  problems: Partial<Record<FilterField, string>>;
}

/** `read` gives a field's text: from a URL's query, a form or a command's options. */
export function parseFilter(read: (field: FilterField) => string | null | undefined): ParsedFilter {
  const { filter, problems }: ParsedFilter = { filter: {}, problems: {} };
  for (const field of FILTER_FIELDS) {
    const text = read(field)?.trim();
    try {
      if (text) Object.assign(filter, { [field]: PARSERS[field](text) });
    } catch (error) {
      problems[field] = errorText(error);
    }
  }
  if (filter.from && filter.to && filter.to < filter.from) {
    problems.to = `The last day, ${filter.to}, is before the first, ${filter.from}.`;
    delete filter.to;
  }
  return { filter, problems };
}

export function dayStartNs(day: string): bigint {
  return BigInt(Date.parse(day)) * NS_PER_MS;
}

function participants(entry: HistoryEntry): (string | null)[] {
  const steps = [...entry.votes, ...(entry.kind === "code" ? entry.failedAttempts : [])];
  return [
    entry.proposer,
    entry.closedBy,
    ...entry.approvals,
    ...entry.rejections,
    ...steps.map(({ by }) => by),
  ];
}

/** `contract` is not looked at: it decides which histories are read at all. */
export function matchesFilter(entry: HistoryEntry, { status, account, from, to }: HistoryFilter): boolean {
  return (
    (!status || entry.status === status) &&
    (!account || participants(entry).includes(account)) &&
    (!from || entry.closedAtNs >= dayStartNs(from)) &&
    (!to || entry.closedAtNs < dayStartNs(to) + DAY_NS)
  );
}
