import { existsSync } from "node:fs";
import { checkExport } from "@/lib/audit/check-export";
import { historyCsv } from "@/lib/audit/export-csv";
import { buildExport, historyJson } from "@/lib/audit/export-json";
import { newestFirst } from "@/lib/audit/feed";
import {
  FILTER_FIELDS,
  type FilterField,
  type HistoryFilter,
  matchesFilter,
  parseFilter,
} from "@/lib/audit/filter";
import { lookUpChecksum } from "@/lib/audit/look-up";
import { parseExport } from "@/lib/audit/parse-export";
import { sightingRecord } from "@/lib/audit/records";
import { gapsOf, isFailure, readSnapshot, type Snapshot } from "@/lib/audit/snapshot";
import type { Reader } from "@/lib/governance/reader";
import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { getChainId } from "@/lib/near/read";
import { connect, type NetworkOptions } from "../connect";
import { EXIT, type ExitCode } from "../exit-codes";
import { readBytes, writeText } from "../files";
import { noContracts, readListFile } from "../list-file";
import { type ReferenceOptions, readOwnReference } from "../reference";
import { checkLines, entryLines, sightingLines } from "../show-history";
import { answer, print, printFile, progress, tell } from "../terminal";

export interface HistoryOptions
  extends NetworkOptions,
    ReferenceOptions,
    Partial<Record<FilterField, string>> {
  list?: string;
  csv?: boolean;
  output?: string;
  check?: string;
}

/** Node holds no longer string. */
const MAX_EXPORT_BYTES = 500_000_000;

function read(reader: Reader, accountIds: string[]): Promise<Snapshot> {
  return readSnapshot(reader, [...new Set(accountIds)], {
    onProgress: ({ entries, totalEntries }) => progress(`Read ${entries} of ${totalEntries} entries`),
  });
}

async function listedAccounts(reader: Reader, file: string): Promise<string[]> {
  const listedOn = await readListFile(file);
  return listedOn(await getChainId(reader.client)).map(({ accountId }) => accountId);
}

function readFilter(options: HistoryOptions): HistoryFilter {
  const { filter, problems } = parseFilter((field) => options[field]);
  const faulty = FILTER_FIELDS.find((field) => problems[field]);
  if (faulty) throw new AirlockError("INVALID_FILTER", `--${faulty}: ${problems[faulty]}`);
  return filter;
}

async function namedAccounts(
  reader: Reader,
  accounts: string[],
  { list }: HistoryOptions,
): Promise<string[]> {
  return [...accounts.map(parseAccountId), ...(list === undefined ? [] : await listedAccounts(reader, list))];
}

async function check(accounts: string[], file: string, options: HistoryOptions): Promise<ExitCode> {
  const old = parseExport(
    await readBytes(file, (size) => {
      if (size > MAX_EXPORT_BYTES) throw new AirlockError("FILE_TOO_LARGE", `${file} is over 500 MB.`);
    }),
  );
  const network = (["mainnet", "testnet"] as const).find((name) => name === old.network);
  const reader = connect({ network, ...options });
  const accountIds = await namedAccounts(reader, accounts, options);
  const exported = old.contracts.map(({ accountId }) => accountId);
  const absent = accountIds.find((accountId) => !exported.includes(accountId));
  if (absent) {
    throw new AirlockError("INVALID_EXPORT", `${file} holds nothing of ${absent}.`, {
      hint: "Leave the accounts out to check all that it holds.",
    });
  }
  const now = buildExport(await read(reader, accountIds.length > 0 ? accountIds : exported));
  const result = checkExport(old, now);
  answer(
    options,
    { ...result, exportedAt: old.block, checkedAt: now.block },
    checkLines(result, old.block.height),
  );
  return { intact: EXIT.ok, altered: EXIT.no, incomplete: EXIT.unreadable }[result.result];
}

async function show(snapshot: Snapshot, filter: HistoryFilter, options: HistoryOptions): Promise<void> {
  const { csv, json, output } = options;
  if (!csv && !json && output === undefined) {
    const rows = snapshot.histories.flatMap(({ accountId, entries }) =>
      entries.filter((entry) => matchesFilter(entry, filter)).map((entry) => ({ accountId, entry })),
    );
    const footer = `Entries at block ${snapshot.block.height}: ${rows.length}`;
    return print([...rows.sort(newestFirst).flatMap(entryLines), footer]);
  }
  const exported = buildExport(snapshot, filter);
  const write = csv || (!json && /\.csv$/i.test(output ?? "")) ? historyCsv : historyJson;
  const text = [...write(exported)].join("");
  if (output === undefined) return printFile(text);
  await writeText(output, text);
  tell([`Wrote ${output}.`]);
}

export async function history(accounts: string[], options: HistoryOptions): Promise<ExitCode> {
  if (options.check !== undefined) return check(accounts, options.check, options);
  const reader = connect(options);
  const filter = readFilter(options);
  const reference = await readOwnReference(options);
  const accountIds = await namedAccounts(reader, accounts, options);
  if (accountIds.length === 0) throw noContracts(options.list);

  const snapshot = await read(reader, accountIds);
  const problems = gapsOf(snapshot);
  for (const { accountId, problem } of problems) {
    const text = isFailure(problem)
      ? `Could not read all of ${accountId}. ${problem.message}`
      : problem.message;
    tell([{ text, style: "yellow" }]);
  }
  const failed = problems.some(({ problem }) => isFailure(problem));
  if (reference) {
    const sightings = lookUpChecksum(reference.entries, snapshot.histories);
    const lines =
      sightings.length > 0 ? sightings.flatMap(sightingLines) : ["No record of this code was found."];
    answer(options, { sightings: sightings.map(sightingRecord), problems }, lines);
    return failed ? EXIT.unreadable : sightings.length > 0 ? EXIT.ok : EXIT.no;
  }
  if (failed && options.output !== undefined && existsSync(options.output)) {
    throw new AirlockError(
      "INCOMPLETE_HISTORY",
      `Not every contract could be read, so ${options.output} was kept.`,
      {
        hint: "Try again, or name a new file for what can be read.",
      },
    );
  }
  await show(snapshot, filter, options);
  return failed ? EXIT.unreadable : EXIT.ok;
}
