import { afterAll, beforeEach, describe, expect, test } from "vitest";
import { utf8Decode, utf8Encode } from "@/lib/near/bytes";
import { createClient } from "@/lib/near/client";
import { jsonBytes, parseJson } from "@/lib/near/json";
import { sha256Hex } from "@/lib/wasm/checksum";
import { propose, vote } from "@/localnet/demo/govern";
import { startChain } from "@/test/chain";
import { startFaultProxy } from "@/test/fault-proxy";
import { buildRelease, deployGoverned } from "@/test/interfaces";
import { scriptedContract } from "@/test/scripted-contract";
import { readCode, readStagedCode } from "./code";
import { readHistory } from "./history";
import { readContract, readSummary } from "./read-contract";
import { createReader } from "./reader";

const chain = await startChain();
const proxy = await startFaultProxy(chain.rpcUrl);
const boss = await chain.createAccount("boss");
const deploy = (adapter) =>
  deployGoverned(chain, adapter, { maintainer: boss.accountId, owner: boss.accountId });

async function withProposal(adapter) {
  const account = await deploy(adapter);
  if (adapter !== "watch-only") await propose(chain, boss, account, await buildRelease(adapter, 2));
  return account.accountId;
}

const ours = await withProposal("airlock");

beforeEach(() => proxy.heal());
afterAll(() => Promise.all([proxy.stop(), chain.stop()]));

const newReader = (options) =>
  createReader(createClient({ rpcUrls: [proxy.url], backoffMs: 1, timeoutMs: 60_000 }), options);

async function counting(read) {
  proxy.requests.length = 0;
  const result = await read();
  return { result, names: proxy.requests.map(({ name }) => name).toSorted() };
}

function lie(method, change) {
  const rewrite = (reply) => ({ ...reply, result: [...change(Uint8Array.from(reply.result))] });
  proxy.inject({ kind: "rewrite", rewrite }, { when: ({ name }) => name === method });
}
const inJson = (change) => (bytes) => jsonBytes(change(parseJson(utf8Decode(bytes))));

describe("a list", () => {
  test("fills a row of ours with two requests, sent together", async () => {
    const hung = proxy.inject({ kind: "hang" });
    const stop = new AbortController();
    const waiting = counting(() => readSummary(newReader(), ours, { signal: stop.signal }).catch(() => {}));
    await expect.poll(() => proxy.requests.length, { timeout: 10_000 }).toBe(2);
    stop.abort();
    await waiting;
    hung();

    const { result, names } = await counting(() =>
      readSummary(newReader(), ours, { viewer: boss.accountId }),
    );
    expect(names).toEqual(["get_update_status", "view_account"]);
    expect(result).toMatchObject({ adapter: "airlock", proposal: { id: 0 }, permissions: { accept: true } });
  });

  test.each([
    ["near-versionist", "near-versionist"],
    ["near-plugins-0.4", "near-plugins"],
    ["near-plugins-0.0", "near-plugins"],
    ["watch-only", "watch-only"],
  ])("downloads no code for %s configured as %s, and refreshes it in two requests", async (adapter, hint) => {
    const accountId = await withProposal(adapter);
    const reader = newReader({ hints: { [accountId]: hint } });
    const first = await counting(() => readSummary(reader, accountId));
    expect(first.names).not.toContain("view_code");
    expect(first.result.proposal === null).toBe(adapter === "watch-only");
    const again = await counting(() => readSummary(reader, accountId, { previous: first.result }));
    expect(again.names.length).toBeLessThanOrEqual(2);
    expect(again.result.proposal).toEqual(first.result.proposal);
  });

  test("downloads unknown code once for all the accounts that run it, and not again after a reload", async () => {
    const accounts = await Promise.all([deploy("near-plugins-0.5"), deploy("near-plugins-0.5")]);
    const store = new Map();
    const list = (reader) =>
      counting(() => Promise.all(accounts.map(({ accountId }) => readSummary(reader, accountId))));
    const reader = newReader({ store });
    const first = await list(reader);
    expect(first.names.filter((name) => name === "view_code")).toHaveLength(1);
    expect(
      (await counting(() => readCode(reader, accounts[1].accountId, first.result[1].account))).names,
    ).toEqual([]);
    const reloaded = await list(newReader({ store }));
    expect(reloaded.names).not.toContain("view_code");
    expect(reloaded.result.map(({ adapter }) => adapter)).toEqual(["near-plugins-0.5", "near-plugins-0.5"]);
  });

  test("notices other code being staged, and a change of interface", async () => {
    const account = await deploy("near-plugins-0.5");
    const reader = newReader();
    await propose(chain, boss, account, await buildRelease("near-plugins-0.5", 2));
    const previous = await readSummary(reader, account.accountId);
    const plain = await buildRelease("watch-only", 1);
    await chain.fastForward(1);
    await propose(chain, boss, account, plain);
    expect((await readSummary(reader, account.accountId, { previous })).proposal.checksum).toBe(
      await sha256Hex(plain),
    );
    await chain.deploy(account, plain);
    expect(await readSummary(reader, account.accountId, { previous })).toMatchObject({
      adapter: "watch-only",
      proposal: null,
    });
  });
});

test("a decision never rests on a configured interface or a corrupt store", async () => {
  const { accountId } = await deploy("near-plugins-0.4");
  const reader = newReader({
    hints: { [accountId]: "near-plugins-0.5" },
    store: { get: () => "nonsense", set() {} },
  });
  expect((await readContract(reader, accountId)).adapter).toBe("near-plugins-0.4");
});

test("a failed read is an error, and never no proposal or watch-only", async () => {
  proxy.inject({ kind: "status", status: 502 }, { when: ({ name }) => name === "get_update_status" });
  await expect(readSummary(newReader(), ours)).rejects.toMatchObject({ code: "RPC_UNAVAILABLE" });
  await expect(readSummary(newReader(), "nobody.near")).rejects.toMatchObject({ code: "UNKNOWN_ACCOUNT" });

  proxy.heal();
  const blank = await chain.createAccount("blank");
  await chain.deploy(blank, await buildRelease("airlock", 1));
  await expect(readSummary(newReader(), blank.accountId)).rejects.toThrow(/ERR_NOT_INITIALIZED/);
});

test.each([
  [() => utf8Encode("<html>"), /not JSON/],
  [() => new Uint8Array(2_000_001).fill(32), /over 2 MB/],
  [
    inJson((status) => ({ ...status, proposal: { ...status.proposal, checksum: "abc" } })),
    /at proposal.checksum/,
  ],
  [
    inJson((status) => ({ ...status, proposal: { ...status.proposal, memo: "x".repeat(9000) } })),
    /at proposal.memo/,
  ],
  [
    inJson((status) => ({ ...status, policy: { ...status.policy, owners: ["<script>"] } })),
    /at policy.owners.0/,
  ],
])("a contract's malformed answer is one clear error (%#)", async (change, message) => {
  lie("get_update_status", change);
  await expect(readSummary(newReader(), ours)).rejects.toMatchObject({
    code: "BAD_CONTRACT_REPLY",
    message: expect.stringMatching(message),
  });
});

test("code is held to its hash, whoever serves it", async () => {
  const reader = newReader();
  const contract = await readContract(reader, ours);
  lie("get_update_code", (code) => code.subarray(1));
  proxy.inject(
    { kind: "rewrite", rewrite: (reply) => ({ ...reply, code_base64: "AAAA" }) },
    { when: ({ name }) => name === "view_code" },
  );
  await expect(readStagedCode(reader, contract)).rejects.toMatchObject({ code: "STAGED_CODE_MISMATCH" });
  await expect(readCode(reader, ours, contract.account)).rejects.toMatchObject({ code: "BAD_RPC_REPLY" });
  proxy.heal();
  expect(await sha256Hex(await readStagedCode(reader, contract))).toBe(contract.proposal.checksum);
});

test("history is paged to its start, and a contract cannot make that endless", async () => {
  const accountId = await withProposal("airlock");
  await propose(chain, boss, accountId, await buildRelease("airlock", 1));
  await vote(chain, boss, accountId, "reject");
  const reader = newReader();
  const contract = await readSummary(reader, accountId);
  expect(await readHistory(reader, contract, { limit: 1 })).toMatchObject({
    entries: [{ status: "withdrawn" }],
    next: 1,
  });
  expect(await readHistory(reader, contract, { before: 1 })).toMatchObject({
    entries: [{ status: "replaced" }],
    next: null,
  });
  lie(
    "get_update_history",
    inJson((entries) => entries.map((entry) => ({ ...entry, index: 1 }))),
  );
  await expect(readHistory(reader, contract, { before: 1 })).rejects.toThrow(/out of order/);
});

test("a user of a global contract has its real checksum, which a row keeps within two requests", async () => {
  const [publisher, user] = await Promise.all([
    chain.createAccount("publisher"),
    chain.createAccount("user"),
  ]);
  const [first, second] = [scriptedContract({ one: [] }), scriptedContract({ two: [] })];
  async function publish(code) {
    await chain.send(publisher, publisher, [{ type: "publish", code, by: "publisher" }]);
    await chain.fastForward(5);
  }
  await publish(first);
  await chain.send(user, user, [{ type: "useGlobal", id: { publisherId: publisher.accountId } }]);
  const reader = newReader();
  const previous = await readSummary(reader, user.accountId);
  expect(previous.account.checksum).toBe(await sha256Hex(first));
  const again = await counting(() => readSummary(reader, user.accountId, { previous }));
  expect(again.names.length).toBeLessThanOrEqual(2);

  await publish(second);
  expect((await readContract(reader, user.accountId)).account.checksum).toBe(await sha256Hex(second));
  const stale = {
    ...previous,
    account: { ...previous.account, blockHeight: previous.account.blockHeight - 300 },
  };
  expect((await readSummary(reader, user.accountId, { previous: stale })).account.checksum).toBe(
    await sha256Hex(second),
  );
});
