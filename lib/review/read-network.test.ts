import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { createClient } from "@/lib/near/client";
import { configOfProtocol, withDefaults } from "@/lib/near/runtime-config";
import { ONE_NEAR } from "@/lib/near/units";
import { whenLoaded } from "@/lib/vm/not-loaded";
import { standaloneRuntime } from "@/lib/vm/standalone";
import { runView } from "@/lib/vm/view";
import { inspectWasm } from "@/lib/wasm/inspect";
import { startLocalChain, type TestChain } from "@/test/chain";
import { type FaultProxy, startFaultProxy } from "@/test/fault-proxy";
import { RESULT, SCRATCH, scriptedContract } from "@/test/scripted-contract";
import { wat } from "@/test/wat";
import { checkModuleRuns } from "./checks/module-runs";
import { checkEpoch, checkProtocol } from "./checks/protocol";
import { known } from "./known";
import { readNetwork } from "./read-network";

const SHA3 = scriptedContract({ main: [["sha3_256", "", 0]] });
const NOVEL = scriptedContract({ main: [["teleport"]] });
let chain: TestChain;
let proxy: FaultProxy;

beforeAll(async () => {
  chain = await startLocalChain({ protocolVersion: 86 });
  proxy = await startFaultProxy(chain.rpcUrl);
});
afterEach(() => proxy.heal());
afterAll(() => Promise.all([proxy.stop(), chain.stop()]));

const read = () => readNetwork(createClient({ rpcUrls: [proxy.url] }));
const rewrite = (method, change) =>
  proxy.inject({ kind: "rewrite", rewrite: change }, { when: ({ name }) => name === method });
const withhold = (method) => rewrite(method, () => null);

function pose(protocol_version, flags = {}) {
  const config = configOfProtocol(protocol_version);
  const runtime_config = { ...config, wasm_config: { ...config.wasm_config, ...flags } };
  rewrite("EXPERIMENTAL_protocol_config", (reply) => ({ ...reply, protocol_version, runtime_config }));
}

async function findings(code) {
  const network = await read();
  const candidate = known({ inspection: await inspectWasm(code, network.config.wasm_config.limit_config) });
  const line = ({ level, title, detail }) => `${level}: ${title}. ${detail}`;
  return { runs: line(checkModuleRuns({ network, candidate })), protocol: line(checkProtocol({ network })) };
}

describe("an import", () => {
  it("that this network lacks is a blocker, and passes on one that has it", async () => {
    expect(await findings(SHA3)).toEqual({
      runs: expect.stringMatching(/^blocker.*sha3_256.*protocol 86/),
      protocol: expect.stringMatching(/^pass.*86/),
    });
    pose(87);
    expect((await findings(SHA3)).runs).toMatch(/^pass/);
  });

  it("follows the node's flag, whatever its version", async () => {
    pose(88, { sha3_host_fns: false });
    expect((await findings(SHA3)).runs).toMatch(/^blocker/);
  });

  it("follows the version where the node has never heard of the flag", () => {
    const offers = (version) => withDefaults({ wasm_config: {} }, version).wasm_config.sha3_host_fns;
    expect([86, 87, 88, 89].map(offers)).toEqual([false, true, true, true]);
  });

  it("follows the version in the node's status where it serves no config, and is in doubt without either", async () => {
    withhold("EXPERIMENTAL_protocol_config");
    expect((await findings(SHA3)).runs).toMatch(/^blocker.*protocol 86/);
    withhold("status");
    expect(await findings(SHA3)).toEqual({
      runs: expect.stringMatching(/^warning.*sha3_256/),
      protocol: expect.stringMatching(/^warning.*did not say/),
    });
  });

  it("that no known protocol has is a blocker, unless the network is newer", async () => {
    expect((await findings(NOVEL)).runs).toMatch(/^blocker.*teleport/);
    pose(91);
    expect(await findings(NOVEL)).toEqual({
      runs: expect.stringMatching(/^warning.*teleport/),
      protocol: expect.stringMatching(/^warning.*protocol 91/),
    });
  });

  it("with the wrong types is a blocker", async () => {
    const code = wat('(module (import "env" "input" (func (param i32))))');
    expect((await findings(code)).runs).toMatch(/^blocker.*input with other types/);
  });
});

it.each([
  [true, "warning"],
  [false, "note"],
])("names a flag that it does not know, with the protocol's number (on: %s)", async (on, level) => {
  pose(88, { "teleport\u202e_host_fn": on });
  expect((await findings(SHA3)).protocol).toMatch(
    new RegExp(`^${level}.*protocol 88.*teleport⟨U\\+202E⟩_host_fn = ${on}`),
  );
});

describe("the epoch and stakes", () => {
  const code = scriptedContract({
    idle: [],
    epoch: [["epoch_height"], ["value_return", RESULT]],
    stake: [
      ["validator_stake", "test.near", SCRATCH.pointer],
      ["value_return", SCRATCH.bytes],
    ],
  });

  async function ask({ epoch }, method, height = 1) {
    const runtime = standaloneRuntime(code);
    const block = { ...runtime.block, height };
    const { value } = await whenLoaded(() =>
      runView({ ...runtime, block, epoch }, { accountId: runtime.accountId, method }),
    );
    return value.reduceRight((total, byte) => (total << 8n) | BigInt(byte), 0n);
  }

  it("come from the node, in one request, once a contract asks", async () => {
    rewrite("validators", (reply) => ({ ...reply, epoch_height: 3000 }));
    const network = await read();
    proxy.requests.length = 0;
    await ask(network, "idle");
    expect(checkEpoch({ network })).toBeNull();
    expect(
      await Promise.all([ask(network, "epoch"), ask(network, "epoch", 100_000), ask(network, "stake")]),
    ).toEqual([3000n, 3002n, 50_000_000n * ONE_NEAR]);
    expect(proxy.requests.map(({ name }) => name)).toEqual(["validators"]);
    expect(checkEpoch({ network })).toMatchObject({ level: "pass", detail: expect.stringContaining("3000") });
  });

  it("are said to be assumed if it will not give them", async () => {
    withhold("validators");
    const network = await read();
    expect(await ask(network, "stake")).toBe(0n);
    expect(checkEpoch({ network })).toMatchObject({
      level: "warning",
      title: expect.stringContaining("assumed"),
    });
  });
});
