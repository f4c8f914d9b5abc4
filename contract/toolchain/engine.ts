import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { readModule, SECTION } from "@/lib/wasm/read-module";
import { cachedFolder, contentKey } from "./cache";
import { compileEngine, readFolder, runWasmOpt } from "./compile-engine";
import { packageRoot } from "./package-root";
import { exportedFunction, exportSection, replaceSections } from "./replace-sections";
import { type OnProgress, toolsKey } from "./tools";

/** Two modules with the same memory layout and function table, so that one can resume the other's snapshot. */
export interface Engine {
  /** Compiles and evaluates a contract during the build. */
  builder: Uint8Array;
  /** What is deployed: without the code that only start-up needs. */
  runner: Uint8Array;
}

/** The runner's one function, which takes the index of a module's export. */
export const CALL = "call";

function keepOnlyCall(builder: Uint8Array): Uint8Array {
  const module = readModule(builder);
  return replaceSections(module, {
    [SECTION.export]: exportSection([[CALL, exportedFunction(module, CALL)]]),
  });
}

/** Everything that decides the engine's bytes, apart from the SDK. */
export function engineKey(): string {
  const folder = path.join(packageRoot(), "contract/toolchain");
  const recipe = ["engine.ts", "compile-engine.ts"].map((name) => readFileSync(path.join(folder, name)));
  return contentKey(toolsKey(), ...recipe, ...Object.values(readFolder(path.join(folder, "engine"))));
}

/** The engine for this copy of near-sdk-js, compiled on first use. */
export async function loadEngine(tools: string, sdk: string, onProgress?: OnProgress): Promise<Engine> {
  const bindings = readFileSync(path.join(sdk, "builder/builder.c"), "utf8");
  const folder = await cachedFolder(`engine-${contentKey(engineKey(), bindings)}`, async (draft) => {
    onProgress?.("Compiling the JavaScript engine (once; a minute or two)");
    const own = readFolder(path.join(packageRoot(), "contract/toolchain/engine"));
    const builder = path.join(draft, "builder.wasm");
    const runner = path.join(draft, "runner.wasm");
    await compileEngine(tools, { own, bindings }, builder);
    writeFileSync(runner, keepOnlyCall(readFileSync(builder)));
    await runWasmOpt(tools, [
      runner,
      "--mvp-features",
      "--remove-unused-module-elements",
      "--reorder-functions",
      "-o",
      runner,
    ]);
  });
  const read = (name: string): Uint8Array => readFileSync(path.join(folder, name));
  return { builder: read("builder.wasm"), runner: read("runner.wasm") };
}
