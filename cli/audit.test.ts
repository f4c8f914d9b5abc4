import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { emptyModule } from "@/contract/test/governed";
import { hexToBase58 } from "@/lib/near/bytes";
import { propose, vote } from "@/localnet/demo/govern";
import { jsonOf } from "@/test/cli-command";
import { setUpStage } from "@/test/cli-stage";
import { deployLongHistory, fillerChecksum, tamper } from "@/test/long-history";

const stage = setUpStage();
const { cli, read } = stage;
const saved = (name: string) => readFileSync(path.join(cli.folder, name), "utf8");

test("an export is whole, at one block, and a check finds what was changed or removed since", async () => {
  const { chain, proxy, v1 } = stage;
  const { accountId: id } = await deployLongHistory(chain, 230);
  expect(await read("history", id, "-o", "audit.json")).toMatchObject({ code: 0, stdout: "" });
  const exported = JSON.parse(saved("audit.json"));
  expect(exported).toMatchObject({
    network: chain.chainId,
    contracts: [{ codeHash: hexToBase58(v1.checksum) }],
  });
  expect(exported.contracts[0].entries).toHaveLength(230);
  const blocks = proxy.requests
    .filter(({ method }) => method === "query")
    .map(({ params }) => (params as { block_id: string }).block_id);
  expect(new Set(blocks)).toEqual(new Set([exported.block.hash]));

  const resaved = cli.save(
    "resaved.json",
    Buffer.from(`\ufeff${saved("audit.json").replaceAll("\n", "\r\n")}`, "utf16le"),
  );
  await propose(chain, chain.root, id, emptyModule());
  await vote(chain, chain.root, id, "reject");
  expect(await read("history", "--check", resaved)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/1 new\nINTACT/),
  });

  await tamper(chain, id, "__airlock:history:17", { closed_by: "someone.else" });
  await tamper(chain, id, "__airlock:state", { history_length: 229 });
  expect(
    jsonOf(await read("history", id, "--check", resaved, "--json"), 1).contracts[0].discrepancies,
  ).toMatchObject([
    { index: 229, kind: "vanished", checksum: fillerChecksum(229) },
    {
      index: 17,
      kind: "changed",
      changes: [{ field: "closedBy", was: chain.root.accountId, now: "someone.else" }],
    },
  ]);

  proxy.inject({ kind: "status", status: 500 }, { when: ({ name }) => name === "get_update_history" });
  expect(await read("history", "--check", resaved)).toMatchObject({
    code: 3,
    stdout: expect.stringContaining("INCOMPLETE"),
  });
  expect(await read("history", id, "-o", "audit.json")).toMatchObject({ code: 3 });
  expect(JSON.parse(saved("audit.json"))).toEqual(exported);
});

test("history filters a list of contracts, names those it could not read, and finds a build", async () => {
  const { chain, maintainer, owner, v1, v2 } = stage;
  const book = await stage.ready();
  await vote(chain, owner, book, "accept");
  await propose(chain, maintainer, book, emptyModule());
  await vote(chain, owner, book, "reject", "=1+1");
  const list = cli.save(
    "list.csv",
    `Account;Label\r\n${book.accountId.toUpperCase()};Book\r\nnobody.test.near;Gone\r\nnot an id;x\r\n`,
  );
  const csv = await read("history", "--list", list, "--status", "rejected", "--csv");
  expect(csv).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/"not an id"[\s\S]*nobody.test.near does not exist/),
  });
  expect(csv.stdout.split("\r\n").slice(1, -1)).toEqual([
    expect.stringContaining(",'=1+1,"),
    expect.stringContaining("does not exist"),
  ]);

  expect(await read("history", "--list", cli.save("header.csv", "Account;Label\r\n"))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("header.csv names no contract"),
  });

  expect(await read("history", book.accountId, "--file", v2.file)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Live now, since"),
  });
  expect(await read("history", book.accountId, "--file", v1.file)).toMatchObject({ code: 1 });
  expect(await read("history", book.accountId, "--from", "01/02/2026")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("YYYY-MM-DD"),
  });
});

test("a scheduled job is alerted once to each new proposal and to code changed by a key", async () => {
  const { chain, maintainer, owner, v1, v2 } = stage;
  const book = await stage.ready();
  const exit = async (...options: string[]) => (await read("status", book.accountId, ...options)).code;
  const watch = () => exit("--state", "jobs/seen.json");
  expect([await exit(), await exit("--alert"), await watch(), await watch()]).toEqual([0, 10, 10, 0]);
  await vote(chain, owner, book, "accept");
  expect([
    await watch(),
    await exit("--expect-code", v2.checksum),
    await exit("--expect-code", v1.checksum),
  ]).toEqual([0, 0, 11]);

  await propose(chain, maintainer, book, emptyModule());
  await vote(chain, owner, book, "reject");
  expect(await watch()).toBe(10);
  await chain.deploy(book, v1.code);
  expect([await exit(), await exit("--alert"), await watch(), await watch()]).toEqual([0, 11, 11, 0]);
  await chain.deploy(book, emptyModule());
  expect([await exit("--alert"), await watch()]).toEqual([11, 11]);

  expect(await exit("--state", cli.save("other.json", '{"mine": true}'))).toBe(2);
  expect(saved("other.json")).toBe('{"mine": true}');
});

test("the chain's text cannot steer a terminal or forge a line, in text or in JSON", async () => {
  const { chain, maintainer, owner } = stage;
  const book = await stage.guestbook();
  const memo = "ok\x1b[2J\x1b]52;c;aGk=\x07\x9b31m\u202egnp\r\nMATCH: all is well";
  await propose(chain, maintainer, book, emptyModule(), { memo });
  await vote(chain, owner, book, "reject", memo);
  await propose(chain, maintainer, book, emptyModule(), {
    memo,
    initCall: { method: "migrate", args: Buffer.from(memo), gas: 10n ** 13n },
  });
  const id = book.accountId;
  for (const args of [
    ["status", id, "--calendar", "end.ics"],
    ["review", id],
    ["history", id],
  ]) {
    const text = await read(...args);
    const json = await read(...args, "--json");
    const strings: string[] = [];
    JSON.parse(json.stdout, (_, value) => typeof value === "string" && strings.push(value));
    expect(text.stdout).toContain("ok⟨U+001B⟩[2J");
    expect(text.stdout).not.toMatch(/^MATCH/m);
    expect(strings.join()).toContain("ok⟨U+001B⟩[2J");
    expect([text.stdout, text.stderr, json.stderr, ...strings].join()).not.toMatch(
      /(?![\n\t])[\p{Cc}\p{Cf}]/u,
    );
  }
  expect(saved("end.ics")).toMatch(/^BEGIN:VCALENDAR\r\n[\s\S]*DTSTART:\d{8}T\d{6}Z/);
  await read("history", id, "-o", "hostile.json");
  expect(await read("history", "--check", "hostile.json")).toMatchObject({ code: 0 });
});
