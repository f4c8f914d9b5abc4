import { sha256 } from "@noble/hashes/sha2.js";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createReader } from "@/lib/governance/reader";
import { utf8Encode } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { stringifyJson } from "@/lib/near/json";
import type { NearClient } from "@/lib/near/types";
import { TGAS } from "@/lib/near/units";
import { propose } from "@/localnet/demo/govern";
import { ON_REAL_NODE, startChain, type TestAccount, type TestChain } from "@/test/chain";
import { deployGoverned } from "@/test/interfaces";
import { buildMigrations, expectRealAccept, findingsAt, initCall, rehearsalOf, review } from "@/test/review";

let chain: TestChain;
let owner: TestAccount;

beforeAll(async () => {
  chain = await startChain();
  owner = await chain.createAccount("owner");
});
afterAll(() => chain.stop());

function records(prefix: string, count: number, hashed = false): [Uint8Array, Uint8Array][] {
  return Array.from({ length: count }, (_, index) => {
    const key = Uint8Array.of(prefix.charCodeAt(0), index & 255, (index >> 8) & 255, index >> 16, 0);
    return [hashed ? sha256(key) : key, utf8Encode(`record ${index}`.padEnd(60))];
  });
}

async function staged(...stored: [Uint8Array, Uint8Array][][]) {
  const account = await deployGoverned(chain, "near-plugins-0.5", {
    maintainer: owner.accountId,
    owner: owner.accountId,
  });
  await chain.addRecords(account, stored.flat());
  await propose(chain, owner, account, await buildMigrations());
  return account;
}

const BLOB_BYTES = 100_000;

type Params = Record<string, unknown>;

/** Counts what is asked and answered. `alter` makes it another kind of node. */
function watchedNode(alter = (_name: string, params: Params) => params) {
  const asked: { name: string; bytes: number }[] = [];
  const client: NearClient = {
    async request(method, params, options) {
      const name = String(field(params, "method_name") ?? field(params, "request_type") ?? method);
      const reply = await chain.client.request(method, alter(name, params as Params), options);
      const values = field(reply, "values") as { value: string }[] | undefined;
      // A page cannot be told where to stop, so the sample of the state runs into the staged code.
      const small = values?.filter(({ value }) => value.length < BLOB_BYTES);
      if (small?.length !== values?.length) asked.push({ name: "blob", bytes: 0 });
      asked.push({ name, bytes: stringifyJson(small ?? reply).length });
      return reply;
    },
  };
  function cost(name: string) {
    const matching = asked.filter((request) => request.name === name);
    return { requests: matching.length, bytes: matching.reduce((total, { bytes }) => total + bytes, 0) };
  }
  return { reader: createReader(client), cost };
}

test.each([
  ["a vector", 3000, false, 60],
  ["hashed keys", 1500, true, 200],
])("a migration over %s is read in pages, and equals the real one", async (_, count, hashed, requests) => {
  const account = await staged(records("a", count, hashed));
  const call = initCall("copy_records", { count, hashed }, 780);
  const { reader, cost } = watchedNode();
  const result = await review(chain, account, { reader, initCall: call });
  expect(rehearsalOf(result, "succeeded").effects.records).toMatchObject({ added: count, removed: 0 });
  expect(cost("view_state").requests).toBeLessThan(requests);
  // On a node each of these writes pays for the depth of the trie, which the VM can only assume.
  await expectRealAccept(chain, owner, account, [result], call, ON_REAL_NODE ? 0.05 : undefined);
});

test("a migration whose gas only just covers its writes gets a warning", async () => {
  const account = await staged(records("a", 300));
  const copying = (count: number, tgas: number) =>
    review(chain, account, { initCall: initCall("copy_records", { count }, tgas) });
  const [none, ample] = [await copying(0, 200), await copying(300, 200)];
  expect(findingsAt(ample, "pass")).toContain("gas");
  const work = rehearsalOf(ample, "succeeded").gasBurnt - rehearsalOf(none, "succeeded").gasBurnt;
  expect(findingsAt(await copying(300, Number(work / TGAS) + 5), "warning")).toContain("gas");
});

test("code is downloaded once, and met at most once more in the sample of each review", async () => {
  const account = await staged();
  const { reader, cost } = watchedNode();
  for (let round = 0; round < 2; round++) rehearsalOf(await review(chain, account, { reader }), "succeeded");
  expect([cost("view_code").requests, cost("up_staged_code").requests]).toEqual([1, 1]);
  expect(cost("view_state").bytes).toBeLessThan(10_000);
  expect(cost("blob").requests).toBeLessThanOrEqual(2);
});

test("a node that cannot page serves a small state, and a large one means no rehearsal", async () => {
  const { reader } = watchedNode((name, params) =>
    name === "view_state" ? { ...params, limit: undefined, after_key_base64: undefined } : params,
  );
  const account = await deployGoverned(chain, "near-plugins-0.5", {
    maintainer: owner.accountId,
    owner: owner.accountId,
  });
  await chain.addRecords(account, records("a", 100));
  const asked = { reader, initCall: initCall("copy_records", { count: 100 }) };
  const code = await buildMigrations();
  expect(
    rehearsalOf(await review(chain, account, { ...asked, code }), "succeeded").effects.records.added,
  ).toBe(100);

  await propose(chain, owner, account, code);
  const result = await review(chain, account, asked);
  expect(rehearsalOf(result, "not-done").reason).toMatch(
    /does not serve a contract state of this size.*in pages/,
  );
  expect(findingsAt(result, "blocker")).toEqual([]);
  expect(findingsAt(result, "pass")).toEqual(
    expect.arrayContaining(["staged-code", "module-runs", "init-method"]),
  );
  expect(findingsAt(result, "skipped")).toEqual(
    expect.arrayContaining(["gas", "rehearsal-outcome", "upgradable-again", "views"]),
  );
});

test.each([
  ["view_state", "rehearsal-outcome", "skipped"],
  ["view_access_key_list", "full-access-keys", "skipped"],
  ["up_staged_code", "staged-code", "pass"],
  ["EXPERIMENTAL_protocol_config", "module-runs", "note"],
] as const)("when the node fails %s, %s gives %s and nothing is blocked", async (failing, id, level) => {
  const { reader } = watchedNode((name, params) => {
    if (name === failing) throw new AirlockError("RPC_UNAVAILABLE", "No RPC node gave a usable answer.");
    return params;
  });
  const result = await review(chain, await staged(), { reader });
  expect(findingsAt(result, level)).toContain(id);
  expect(findingsAt(result, "blocker")).toEqual([]);
});

test("staged bytes that do not have the claimed checksum are a blocker", async () => {
  const [account, other] = [await staged(), await staged()];
  await propose(chain, owner, other, Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0));
  const { reader } = watchedNode((name, params) =>
    name === "up_staged_code" ? { ...params, account_id: other.accountId } : params,
  );
  const result = await review(chain, account, { reader });
  expect(findingsAt(result, "blocker")).toEqual(["staged-code"]);
  expect(result.verifiedChecksum).toBeNull();
});

// These come last, since so many records slow every later call in this process.
test("a few records of a large collection cost a small part of it", async () => {
  const account = await staged(records("a", 10_000));
  const { reader, cost } = watchedNode();
  const result = await review(chain, account, { reader, initCall: initCall("copy_records", { count: 20 }) });
  expect(rehearsalOf(result, "succeeded").effects.records.added).toBe(20);
  // All of them would take over a megabyte.
  expect(cost("view_state").bytes).toBeLessThan(200_000);
});

test("100,000 records that the migration never touches cost only their sample", async () => {
  const costs = [];
  for (const untouched of [0, 100_000]) {
    // They sort right after the records that are copied, where reading ahead would run into them.
    const account = await staged(records("a", 300), records("c", untouched));
    const { reader, cost } = watchedNode();
    const result = await review(chain, account, {
      reader,
      initCall: initCall("copy_records", { count: 300 }, 200),
    });
    expect(rehearsalOf(result, "succeeded").effects.records).toMatchObject({ added: 300, removed: 0 });
    costs.push(cost("view_state"));
  }
  expect(costs[1].requests - costs[0].requests).toBeLessThanOrEqual(3);
  expect(costs[1].bytes - costs[0].bytes).toBeLessThan(30_000);
  expect(costs[0]?.requests).toBeLessThan(40);
});
