import { createHash } from "node:crypto";
import { realpathSync, statSync } from "node:fs";
import path from "node:path";
import { AirlockError } from "@/lib/near/error";
import { assembleContract } from "./assemble";
import { recallBuild, recordBuild, recordFile } from "./build-cache";
import { bundleContract } from "./bundle";
import { writeWhole } from "./cache";
import { loadEngine } from "./engine";
import { findPackages } from "./packages";
import { takeSnapshot } from "./snapshot";
import { installTools, type OnProgress } from "./tools";

export interface BuildOptions {
  /** The contract's entry file, in TypeScript or JavaScript. */
  source: string;
  /** Where to write the WASM file, if anywhere. */
  output?: string;
  /** Builds even if the cache holds the result. */
  force?: boolean;
  onProgress?: OnProgress;
}

export interface BuiltContract {
  code: Uint8Array;
  /** SHA-256, in hex. */
  checksum: string;
}

function findSource(source: string): string {
  const hint = "Name the contract's entry file, such as src/contract.ts.";
  const found = statSync(source, { throwIfNoEntry: false });
  if (!found) throw new AirlockError("NO_SOURCE", `${path.resolve(source)} does not exist.`, { hint });
  if (!found.isFile() || !/\.(ts|m?js)$/.test(source)) {
    throw new AirlockError("NO_SOURCE", `${source} is not a TypeScript or JavaScript file.`, { hint });
  }
  return realpathSync(source);
}

function checkMethods(source: string, methods: Map<string, number>): void {
  if (methods.size === 0) {
    throw new AirlockError("NO_METHODS", `${source} has no methods.`, {
      hint: "Decorate a class with @NearBindgen({}) and its methods with @call({}) or @view({}), or export functions.",
    });
  }
  if (methods.has("memory")) {
    throw new AirlockError("RESERVED_METHOD", "A method cannot be named memory.", { hint: "Rename it." });
  }
}

async function compileContract(source: string, { force, onProgress }: BuildOptions): Promise<Uint8Array> {
  const packages = findPackages(source);
  const record = recordFile(source, packages);
  const recalled = force ? null : recallBuild(record, source);
  if (recalled) return recalled;

  const tools = await installTools(onProgress);
  const sdk = packages.ownSdk ?? path.join(tools, "near-sdk-js");
  onProgress?.(`Building ${path.basename(source)}`);
  const bundle = await bundleContract(source, { tools, sdk, library: packages.library });
  const engine = await loadEngine(tools, sdk, onProgress);
  const snapshot = takeSnapshot(engine.builder, bundle);
  checkMethods(source, snapshot.methods);
  const code = assembleContract(bundle.usesEval ? engine.runnerWithEval : engine.runner, snapshot);
  if (bundle.inputs) {
    // The tools' files are pinned by their lock, which is part of the record's name.
    const unpinned = [...bundle.inputs].filter(([file]) => !file.startsWith(tools));
    recordBuild(record, source, unpinned, code);
  }
  return code;
}

/** Turns a near-sdk-js contract into NEAR WASM. The bytes depend on the sources alone, not on the machine. */
export async function buildContract(options: BuildOptions): Promise<BuiltContract> {
  const { output } = options;
  if (output !== undefined && !output.endsWith(".wasm")) {
    throw new AirlockError("BAD_OUTPUT", `The output, ${output}, is not a .wasm file.`, {
      hint: "Name a file such as build/contract.wasm.",
    });
  }
  const code = await compileContract(findSource(options.source), options);
  if (output) writeWhole(output, code);
  return { code, checksum: createHash("sha256").update(code).digest("hex") };
}

export function defaultOutput(source: string): string {
  return path.join("build", `${path.parse(source).name}.wasm`);
}
