import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { utf8Encode } from "@/lib/near/bytes";
import { releasedSnapshot, sampleEntry, sampleHistory, sampleSnapshot } from "@/test/sample-history";
import { checkExport } from "./check-export";
import { historyCsv } from "./export-csv";
import { buildExport, type HistoryExport, historyJson } from "./export-json";
import { parseExport } from "./parse-export";
import type { ContractHistory } from "./snapshot";

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const json = (exported: HistoryExport) => [...historyJson(exported)].join("");
const csv = (exported: HistoryExport) => [...historyCsv(exported)].join("");
const exportOf = (...histories: ContractHistory[]) => buildExport(sampleSnapshot(...histories));

describe("version 1", () => {
  const exported = buildExport(releasedSnapshot());
  const released = fixture("history-v1.json");

  test("is written as it was released", () => {
    expect(JSON.parse(json(exported))).toMatchObject(JSON.parse(released.toString()));
    expect(json(exported)).toMatch(/^[\n -~]*$/);
    // Git may have changed the fixture's line ends.
    const lines = (text: string) => text.split(/\r?\n/);
    expect(lines(csv(exported))).toEqual(lines(fixture("history-v1.csv").toString()));
    expect(csv(exported)).toMatch(/^\ufeffcontract,.*\r\n/);
  });

  const text = released.toString().replaceAll("\n", "\r\n");
  test.each([
    ["as it is", released],
    ["with a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["as UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["as big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    [
      "by ConvertTo-Json",
      Buffer.from(
        text.replaceAll("T12:00:00.123456789Z", "T13:00:00.1234568+01:00").replaceAll(".000000000Z", "Z"),
      ),
    ],
    ["on one line", Buffer.from(JSON.stringify(JSON.parse(text)))],
  ])("still checks out when saved %s", (_, bytes) => {
    expect(checkExport(parseExport(bytes), exported)).toMatchObject({
      result: "incomplete",
      contracts: [{ checked: 2, discrepancies: [], added: 0, codeChanged: false }, { checked: 0 }],
    });
  });

  test.each([
    ["", "empty"],
    [csv(exported), "it is the CSV"],
    [text.slice(0, 500), "cut short"],
    ['{"format":"airlock-watchlist"}', '"format" is not'],
    [text.replace('"version": 1', '"version": 2'), "has version 2"],
    [text.replace('"index": 1', '"index": "one"'), "contracts.0.entries.0.index"],
  ])("names what is wrong with another file: %#", (content, cause) => {
    expect(() => parseExport(utf8Encode(content))).toThrow(cause);
  });
});

test.each([
  ["=cmd|' /C calc'!A0", "'=cmd|' /C calc'!A0"],
  ["  @SUM(A1)", "'  @SUM(A1)"],
  ["-2+3", "'-2+3"],
  ["\t+1", '"\t\'+1"'],
  ["a;=1+1", '"a;\'=1+1"'],
  ['a\n"=1', '"a\n\'""=1"'],
  ["\r=1", "⟨U+000D⟩=1"],
  ["1.10", "'1.10"],
  ["2e5", "'2e5"],
  ["3 fixes, well-tested", '"3 fixes, well-tested"'],
])("a spreadsheet takes the memo %j for text", (memo, cell) => {
  expect(csv(exportOf(sampleHistory("app.near", [sampleEntry(0, { memo })])))).toContain(`,${cell},`);
});

describe("a check", () => {
  const entries = [sampleEntry(0), sampleEntry(1, { status: "rejected" }), sampleEntry(2)];
  const history = sampleHistory("app.near", entries);
  const old = parseExport(utf8Encode(json(exportOf(history))));

  test("sees one nanosecond, and one more approval", () => {
    const second = sampleEntry(1, { status: "rejected", approvals: ["alice.near", "eve.near"] });
    second.closedAtNs += 1n;
    const [contract] = checkExport(
      old,
      exportOf(sampleHistory("app.near", entries.with(1, second))),
    ).contracts;
    expect(contract?.discrepancies).toMatchObject([
      { index: 1, changes: [{ field: "closedAt" }, { field: "approvals" }] },
    ]);
  });

  test("tells a history that is gone from one that could not be read", () => {
    const failing = (code: string) => exportOf({ ...history, entries: [], problem: { code, message: "" } });
    expect(checkExport(old, failing("NO_HISTORY")).result).toBe("altered");
    expect(checkExport(old, failing("UNKNOWN_ACCOUNT")).result).toBe("altered");
    expect(checkExport(old, failing("RPC_UNAVAILABLE")).result).toBe("incomplete");
  });

  test("of a filtered export passes, yet notices that the history has shrunk", () => {
    const filtered = parseExport(
      utf8Encode(json(buildExport(sampleSnapshot(history), { status: "rejected" }))),
    );
    expect(checkExport(filtered, exportOf(history))).toMatchObject({
      result: "intact",
      contracts: [{ checked: 1 }],
    });
    expect(checkExport(filtered, exportOf(sampleHistory("app.near", entries.slice(0, 2)))).result).toBe(
      "altered",
    );
  });

  test("refuses a node on another chain, or behind the export", () => {
    const now = exportOf(history);
    expect(() => checkExport(old, { ...now, network: "testnet" })).toThrow('chain "mainnet"');
    expect(() => checkExport(old, { ...now, block: { ...now.block, height: 999 } })).toThrow(
      "before the export's block",
    );
  });
});
