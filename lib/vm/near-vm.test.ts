import { expect, it } from "vitest";
import { toHex, utf8Encode } from "@/lib/near/bytes";
import { configOfProtocol } from "@/lib/near/runtime-config";
import { TGAS } from "@/lib/near/units";
import { sha256HexSync } from "@/lib/wasm/checksum-sync";
import { vmCases } from "@/test/vm-cases/all";
import { GasCounter } from "./gas-counter";
import recorded from "./near-vm.json" with { type: "json" };
import { whenLoaded } from "./not-loaded";
import { runCall } from "./run-call";
import { standaloneRuntime } from "./standalone";
import { runView } from "./view";

const CASES = vmCases();
const stakes = new Map([
  ["a.near", 70n],
  ["b.near", 30n],
]);
const epoch = () => ({ height: 7, firstBlockHeight: 0, blocks: 100, stakes });
const short = (text) => (text.length > 160 ? `sha256 ${sha256HexSync(utf8Encode(text)).slice(0, 32)}` : text);

/** As the file has it: gas burnt, gas used, the error or the value in hex, and the first byte of each log. */
function measure({ code, protocol = 88, flags }) {
  const config = configOfProtocol(protocol);
  Object.assign(config.wasm_config, flags);
  const { accountId, ...runtime } = standaloneRuntime(code, { config });
  const gas = new GasCounter(config, 300n * TGAS, 1000n * TGAS);
  const account = runtime.state.account(accountId);
  const context = { results: [], valueReceivers: [] };
  const request = {
    id: "",
    accountId,
    account,
    method: "main",
    args: new Uint8Array(),
    deposit: 0n,
    gas,
    context,
  };
  const { failure, returned, logs } = runCall({ ...runtime, epoch }, request);
  return [
    gas.burnt,
    gas.used,
    short(failure?.debug ?? toHex(returned)),
    ...logs.map((log) => log.charCodeAt(0)),
  ].join(" ");
}

it("loads a library when a contract first calls it, and only for a run that can wait", async () => {
  const runtime = standaloneRuntime(CASES.get("p256_verify: good").code);
  const view = () => runView(runtime, { accountId: runtime.accountId, method: "main" });
  expect(view().failure).toMatchObject({
    kind: "unsupported",
    message: expect.stringContaining("p256_verify"),
  });
  expect((await whenLoaded(view, 0)).value[0]).toBe(1);
});

it("has a record of each case", () => {
  expect(Object.keys(recorded.results)).toEqual([...CASES.keys()]);
});

it.each([...CASES.keys()])("gives what NEAR's own VM gave, to the unit of gas: %s", async (name) => {
  expect(await whenLoaded(() => measure(CASES.get(name)))).toBe(recorded.results[name]);
});
