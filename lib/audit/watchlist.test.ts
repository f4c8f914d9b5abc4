import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isAccountId } from "@/lib/near/account-id";
import { parseWatchlist } from "./watchlist-import";
import { shareFragment, watchlistJson } from "./watchlist-share";

const BOTH = [{ accountId: "app.near" }, { accountId: "v2.ref-finance.near" }];
const LABELLED = [
  { accountId: "app.near", label: "Café; the app", interface: "airlock", dao: "team.sputnik-dao.near" },
  { accountId: "aurora" },
];

test("version 1 is written and read as it was released", () => {
  const released = readFileSync(new URL("fixtures/watchlist-v1.json", import.meta.url));
  expect(JSON.parse(watchlistJson("mainnet", LABELLED))).toEqual(JSON.parse(released.toString()));
  expect(parseWatchlist(released, "mainnet")).toEqual({ contracts: LABELLED, skipped: [] });
  expect(shareFragment(LABELLED)).toBe("#watch=app.near,aurora");
});

test.each<[string, string | Uint8Array]>([
  ["lines", "app.near\r\n\r\nv2.ref-finance.near\r\napp.near"],
  ["commas and quotes", ` "app.near", 'v2.ref-finance.near',`],
  ["semicolons and upper case", "APP.NEAR; V2.Ref-Finance.near"],
  ["spaces", "app.near\u00a0v2.ref-finance.near"],
  ["a header", "\ufeffAccount ID\napp.near\nv2.ref-finance.near"],
  [
    "Excel's table",
    "sep=;\r\nNr.;Contract address;Notes\r\n1;app.near;first, see wiki\r\n;;\r\n2;v2.ref-finance.near;aurora\r\n",
  ],
  [
    "PowerShell's UTF-16",
    Buffer.from(
      '\ufeff#TYPE System.Object\r\n"accountId"\r\n"app.near"\r\n"v2.ref-finance.near"\r\n',
      "utf16le",
    ),
  ],
  ["Markdown bullets", "# Ours\n- `app.near`\n2. [Ref](https://nearblocks.io/address/v2.ref-finance.near)"],
  ["a Markdown table", "| # | Account |\n|---|:--|\n| 1 | app.near |\n| 2 | v2.ref-finance.near |"],
  ["comments", "// ours\napp.near # main, live\nv2.ref-finance.near"],
  [
    "explorer links",
    "https://nearblocks.io/en/address/app.near?tab=contract#code\npikespeak.ai/wallet-explorer/v2.ref-finance.near/global",
  ],
  [
    "a dashboard's links",
    "https://a.example/contract/?id=app.near&network=mainnet https://a.example/?network=mainnet#watch=v2.ref-finance.near",
  ],
  ["JSON in a chat's fence", '```json\r\n// ours\r\n["app.near", "v2.ref-finance.near"]\r\n```'],
  ["a JSON array", '["app.near", {"account_id": "v2.ref-finance.near"}]'],
])("takes a list with %s", (_, input) => {
  expect(parseWatchlist(input, "mainnet")).toEqual({ contracts: BOTH, skipped: [] });
});

test("takes labels and DAOs from a table in a legacy code page", () => {
  const table =
    'Name,Account,Interface,DAO\n"Café; the app",app.near,Airlock,team.sputnik-dao.near\n,aurora,,';
  expect(parseWatchlist(Buffer.from(table, "latin1"), "mainnet")).toEqual({
    note: expect.stringContaining("Western European"),
    contracts: LABELLED,
    skipped: [],
  });
});

test("names each entry that it cannot use, with its line", () => {
  const list =
    "Treasury, app.near\nour main app\napp.testnet\nhttps://nearblocks.io/txns/abc\n\nаpp.near\nap\u202ep.near\njavascript:alert(1)";
  const { contracts, skipped } = parseWatchlist(list, "mainnet");
  expect(contracts).toEqual([{ accountId: "app.near" }]);
  expect(skipped.map(({ where, text, reason }) => `${where}: ${text}: ${reason}`)).toEqual([
    "Line 1: Treasury: It looks like a label, not an account id.",
    "Line 2: our main app: It is not a NEAR account id.",
    "Line 3: app.testnet: It is on testnet, not mainnet.",
    "Line 4: https://nearblocks.io/txns/abc: The link does not name an account.",
    "Line 6: аpp.near: It is not a NEAR account id.",
    "Line 7: ap⟨U+202E⟩p.near: It is not a NEAR account id.",
    "Line 8: javascript:alert(1): It is not a NEAR account id.",
  ]);
});

test.each<[string | Uint8Array, string]>([
  [watchlistJson("testnet", BOTH), "is for testnet"],
  ['{"format": "airlock-watchlist", "version": 2}', "has version 2"],
  ['{"contracts": [', "not valid"],
  ["PK\x03\x04", "workbook"],
  ["<!DOCTYPE html><a>app.near</a>", "web page"],
  [Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0), "not a text file"],
  ["é,".repeat(30_001), "too many"],
  ["a".repeat(2_000_001), "too large"],
])("refuses what is no list, and says what it is: %#", (input, cause) => {
  expect(() => parseWatchlist(input, "mainnet")).toThrow(cause);
});

test("whatever the text, only account ids come out", () => {
  const unit = fc.constantFrom(
    "a.near",
    "account",
    "label",
    '"',
    ",",
    ";",
    "\n",
    " ",
    "#",
    "http://",
    "/address/",
    "%",
    "|",
    "É",
  );
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 40, size: "max" }), (text) =>
      parseWatchlist(text, "mainnet").contracts.every(({ accountId }) => isAccountId(accountId)),
    ),
    { seed: 8, numRuns: 1000 },
  );
});
