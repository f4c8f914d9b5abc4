import { beforeAll, expect, test } from "vitest";
import { getBlock } from "@/lib/near/read";
import { ON_REAL_NODE } from "@/test/chain";
import { jsonOf } from "@/test/cli-command";
import { setUpStage } from "@/test/cli-stage";
import { type Fault, isSend, startFaultProxy } from "@/test/fault-proxy";

const stage = setUpStage();
const { cli, read, sign } = stage;
let id: string;
beforeAll(async () => {
  id = (await stage.ready()).accountId;
});

const FAULTS: [string, Fault][] = [
  ["HTTP 429", { kind: "status", status: 429 }],
  ["HTTP 503", { kind: "status", status: 503 }],
  ["a dropped connection", { kind: "drop" }],
  ["a reply that is not JSON", { kind: "not-json" }],
];
const signedSends = () =>
  new Set(stage.proxy.requests.filter(isSend).map(({ params }) => JSON.stringify(params)));
const readsProposal = ({ name }: { name: string }) => name === "get_update_status";

test.each(FAULTS)("%s is retried, and if it lasts is never taken for no proposal", async (_, fault) => {
  stage.proxy.inject(fault, { when: readsProposal, times: 2 });
  expect(jsonOf(await read("status", id, "--json")).proposal.checksum).toBe(stage.v2.checksum);
  stage.proxy.inject(fault, { when: readsProposal });
  const failed = await read("status", id, "--json", "--alert", "--timeout", "1");
  expect(failed).toMatchObject({ code: 3, stdout: "", stderr: expect.stringContaining("RPC_UNAVAILABLE") });
});

test("a limit is waited out, and the command says so", async () => {
  stage.proxy.inject(
    { kind: "status", status: 429, retryAfterSeconds: 2 },
    { when: readsProposal, times: 1 },
  );
  const result = await read("status", id, "--json");
  expect(jsonOf(result).proposal.checksum).toBe(stage.v2.checksum);
  expect(result.stderr).toMatch(/Waiting: 127.0.0.1:\d+ is limiting requests, and asked Airlock to wait/);
});

test("a silent node times out, and the next one is used", async () => {
  stage.proxy.inject({ kind: "hang" });
  expect(await read("status", id, "--timeout", "300ms")).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("in time"),
  });
  const both = ["--rpc", stage.proxy.url, "--rpc", stage.chain.rpcUrl, "--timeout", "4"];
  expect(jsonOf(await cli.run("status", id, ...both, "--json")).proposal).not.toBeNull();
});

test("a node on the wrong chain is not believed, and gets no transaction", async () => {
  const { proxy, chain, owner } = stage;
  proxy.inject({ kind: "wrong-chain" });
  const refused = { code: 3, stdout: "", stderr: expect.stringContaining("WRONG_CHAIN") };
  expect(await read("status", id, "--chain-id", chain.chainId)).toMatchObject(refused);
  expect(await sign(owner, "reject", id, "--chain-id", chain.chainId)).toMatchObject(refused);
  expect(proxy.requests.filter(isSend)).toEqual([]);
});

test("a node that falls behind cannot show the state from before the proposal", async () => {
  const { chain, proxy } = stage;
  const { height } = await getBlock(chain.client);
  const book = await stage.ready();
  proxy.inject({ kind: "lag", height }, { when: ({ method }) => method === "query" });
  expect(await read("status", book.accountId)).toMatchObject({ code: 3, stdout: "" });
  const healthy = await startFaultProxy(chain.rpcUrl);
  const result = await cli.run("status", book.accountId, "--rpc", proxy.url, "--rpc", healthy.url, "--json");
  await healthy.stop();
  expect(jsonOf(result).proposal).not.toBeNull();
});

test.each([
  ["by its hash", false],
  ["by the code hash when no node knows the transaction", true],
])("an accept whose answer is lost is followed %s, and not signed twice", async (_, blind) => {
  const { proxy, owner, v2 } = stage;
  const book = await stage.ready();
  proxy.inject({ kind: "status", status: 504, forward: true }, { when: isSend });
  if (blind) proxy.inject({ kind: "lag", height: 0 }, { when: ({ method }) => method === "tx" });
  // A blind command looks at the contract only when its time is up, and a node needs blocks until then.
  const seconds = blind && !ON_REAL_NODE ? "2" : "15";
  const result = jsonOf(
    await sign(owner, "accept", book.accountId, "--file", v2.file, "--timeout", seconds, "--json"),
  );
  expect(result.gasBurnt === null).toBe(blind);
  expect(await stage.liveChecksum(book)).toBe(v2.checksum);
  expect(signedSends()).toHaveLength(1);
});

test("a timeout after sending is unknown, and follow settles it later", async () => {
  const { proxy, owner } = stage;
  proxy.inject({ kind: "status", status: 504, forward: true }, { when: isSend });
  proxy.inject({ kind: "status", status: 502 }, { when: ({ method }) => method === "tx" });
  const lost = await sign(owner, "send", id, '{"type":"transfer","amount":1}', "--timeout", "1");
  expect(lost).toMatchObject({
    code: 5,
    stdout: "",
    stderr: expect.stringContaining("Do not send it again"),
  });
  expect(signedSends()).toHaveLength(1);

  proxy.heal();
  const [, hash = ""] = /Sending the transaction (\w+)/.exec(lost.stderr) ?? [];
  expect(await read("follow", hash, "--signer", owner.accountId)).toMatchObject({ code: 0 });
});
