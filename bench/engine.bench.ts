import path from "node:path";
import { buildContract } from "@/contract/toolchain/build-contract";
import { buildInlineFixture } from "@/contract/toolchain/build-fixture";
import { bundleContract } from "@/contract/toolchain/bundle";
import { loadEngine } from "@/contract/toolchain/engine";
import { exampleSource, loadExample } from "@/contract/toolchain/examples";
import { findPackages } from "@/contract/toolchain/packages";
import { exportedFunction } from "@/contract/toolchain/replace-sections";
import { compileScript } from "@/contract/toolchain/snapshot";
import { installTools } from "@/contract/toolchain/tools";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { instrumentModule, type MeterExports } from "@/lib/vm/meter/instrument-module";
import { standaloneRuntime } from "@/lib/vm/standalone";
import { runView } from "@/lib/vm/view";
import { checkModule } from "@/lib/wasm/check-module";
import { readModule } from "@/lib/wasm/read-module";
import type { FunctionScan } from "@/lib/wasm/scan-function";
import type { Figure } from "./figure";

const { wasm_config } = DEFAULT_RUNTIME_CONFIG;
const EMPTY = "export function nothing() {}";
const AMPLE_GAS = 10n ** 15n;

/** What it would cost on chain to start the engine and run this bytecode's top level, as the build does. */
function startUpGas(builder: Uint8Array, bytecode: Uint8Array): number {
  const module = readModule(builder);
  const scans: FunctionScan[] = [];
  checkModule(module, wasm_config.limit_config, (scan) => scans.push(scan));
  const metered = instrumentModule(module, scans, wasm_config);
  const env = Object.fromEntries(module.imports.map(({ name }) => [name, () => {}]));
  const { initial_memory_pages: initial, max_memory_pages: maximum } = wasm_config.limit_config;
  const memory = new WebAssembly.Memory({ initial, maximum });
  const instance = new WebAssembly.Instance(new WebAssembly.Module(metered), { env, meter: { memory } });
  const meter = instance.exports as unknown as MeterExports;
  const run = (name: string, ...args: number[]): number =>
    Reflect.apply(meter[exportedFunction(module, name)] as () => number, null, args);
  meter.gas.value = AMPLE_GAS;
  const address = run("build_allocate", bytecode.length);
  new Uint8Array(memory.buffer).set(bytecode, address);
  if (run("build_evaluate", address, bytecode.length) < 0) throw new Error("The contract did not load.");
  return Number(AMPLE_GAS - meter.gas.value);
}

function callGas(code: Uint8Array, method: string): number {
  const runtime = standaloneRuntime(code);
  const result = runView(runtime, { accountId: runtime.accountId, method });
  if (!result.ok) throw new Error(result.failure.message);
  return Number(result.gasBurnt);
}

function tgas(name: string, gas: number): Figure {
  return { name, value: gas / 1e12, unit: "Tgas" };
}

function kilobytes(name: string, code: Uint8Array, goal?: number): Figure {
  return { name, value: code.length / 1000, unit: "kB", goal };
}

/** What a call pays before its method runs, and what the build's snapshot spares it. */
export default async function measureEngine(): Promise<Figure[]> {
  const source = exampleSource("guestbook-v2");
  const tools = await installTools();
  const sdk = path.join(tools, "near-sdk-js");
  const { builder } = await loadEngine(tools, sdk);
  const bundle = await bundleContract(source, { tools, sdk, library: findPackages(source).library });
  const gasToLoad = (code: string): number =>
    startUpGas(builder, compileScript(new WebAssembly.Module(builder.slice()), { ...bundle, code }));
  const engineGas = gasToLoad(EMPTY);

  const idle = await buildInlineFixture(`export * from ${JSON.stringify(source)}; ${EMPTY}`);
  const { contract_loading_base, contract_loading_bytes } = wasm_config.ext_costs;
  const loadingGas = contract_loading_base + contract_loading_bytes * idle.length;

  const startMs = performance.now();
  await buildContract({ source, force: true });
  const buildMs = performance.now() - startMs;
  return [
    tgas("Empty call to the guest book: the protocol's fee for loading its code", loadingGas),
    tgas("Empty call to the guest book: instructions", callGas(idle, "nothing") - loadingGas),
    tgas("Done by the build instead: starting the engine", engineGas),
    tgas(
      "Done by the build instead: loading the SDK, the library and the guest book",
      gasToLoad(bundle.code) - engineGas,
    ),
    kilobytes("Guest book v2", await loadExample("guestbook-v2"), 540),
    kilobytes("An empty contract", await buildInlineFixture(EMPTY)),
    kilobytes(
      "An empty contract that names eval",
      await buildInlineFixture("export function run() { eval(''); }"),
    ),
    { name: "Building the guest book, with the engine cached", value: buildMs / 1000, unit: "s" },
  ];
}
