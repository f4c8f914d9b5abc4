import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { OP } from "@/lib/wasm/opcodes";
import { readModule, SECTION, type WasmModule } from "@/lib/wasm/read-module";
import { Writer } from "@/lib/wasm/writer";
import { cachedFolder, contentKey } from "./cache";
import { compileEngine, readFolder, runWasmOpt } from "./compile-engine";
import { packageRoot } from "./package-root";
import { exportedFunction, exportSection, replaceSections, sectionContent } from "./replace-sections";
import { type OnProgress, toolsKey } from "./tools";

/** Modules with the same memory layout and function table, so that a runner can resume the builder's snapshot. */
export interface Engine {
  /** Compiles and evaluates a contract during the build. */
  builder: Uint8Array;
  /** What is deployed: without the code that only start-up needs. */
  runnerWithEval: Uint8Array;
  /** The same without the JavaScript parser. */
  runner: Uint8Array;
}

/** A runner's one function, which takes the index of a module's export. */
export const CALL = "call";
const EVAL = "eval_script";
const RECIPE = ["engine.ts", "compile-engine.ts", "replace-sections.ts"];

function withoutBody(module: WasmModule, name: string): Uint8Array {
  const emptied = exportedFunction(module, name) - module.imports.length;
  const trap = Uint8Array.of(0, OP.unreachable, OP.end);
  const section = new Writer().u32(module.bodies.length);
  for (const [index, { start, end }] of module.bodies.entries()) {
    const body = index === emptied ? trap : module.code.subarray(start, end);
    section.u32(body.length).bytes(body);
  }
  return section.finish();
}

/** Cuts the builder's other ways in, and has wasm-opt drop whatever can then no longer be reached. */
async function writeRunner(
  tools: string,
  builder: WasmModule,
  file: string,
  keepEval: boolean,
): Promise<void> {
  const sections = {
    [SECTION.export]: exportSection([[CALL, exportedFunction(builder, CALL)]]),
    [SECTION.code]: keepEval ? sectionContent(builder, SECTION.code) : withoutBody(builder, EVAL),
  };
  writeFileSync(file, replaceSections(builder, sections));
  await runWasmOpt(tools, [
    file,
    "--mvp-features",
    "--remove-unused-module-elements",
    "--reorder-functions",
    "-o",
    file,
  ]);
}

/** Everything that decides the engine's bytes, apart from the SDK. */
export function engineKey(): string {
  const folder = path.join(packageRoot(), "contract/toolchain");
  const recipe = RECIPE.map((name) => readFileSync(path.join(folder, name)));
  return contentKey(toolsKey(), ...recipe, ...Object.values(readFolder(path.join(folder, "engine"))));
}

/** The engine for this copy of near-sdk-js, compiled on first use. */
export async function loadEngine(tools: string, sdk: string, onProgress?: OnProgress): Promise<Engine> {
  const bindings = readFileSync(path.join(sdk, "builder/builder.c"), "utf8");
  const file = (folder: string, name: keyof Engine): string => path.join(folder, `${name}.wasm`);
  const folder = await cachedFolder(`engine-${contentKey(engineKey(), bindings)}`, async (draft) => {
    onProgress?.("Compiling the JavaScript engine (once, about a minute)");
    const own = readFolder(path.join(packageRoot(), "contract/toolchain/engine"));
    await compileEngine(tools, { own, bindings }, file(draft, "builder"));
    const builder = readModule(readFileSync(file(draft, "builder")));
    await writeRunner(tools, builder, file(draft, "runnerWithEval"), true);
    await writeRunner(tools, builder, file(draft, "runner"), false);
  });
  const read = (name: keyof Engine): Uint8Array => readFileSync(file(folder, name));
  return { builder: read("builder"), runnerWithEval: read("runnerWithEval"), runner: read("runner") };
}
