import { createHash } from "node:crypto";
import { realpathSync, statSync } from "node:fs";
import path from "node:path";
import { AirlockError } from "@/lib/near/error";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { assembleContract } from "./assemble";
import { recallBuild, recordBuild, recordFile } from "./build-cache";
import { bundleContract, type Seal } from "./bundle";
import { writeWhole } from "./cache";
import { loadEngine } from "./engine";
import { findPackages, ownPackages } from "./packages";
import { pruneCache } from "./prune-cache";
import { type Snapshot, takeSnapshot } from "./snapshot";
import { installTools, type OnProgress } from "./tools";

export interface BuildOptions {
  /** The contract's entry file, in TypeScript or JavaScript. */
  source: string;
  /** Where to write the WASM file, if anywhere. */
  output?: string;
  /** Builds even if the cache holds the result. */
  force?: boolean;
  /** For sources that are not trusted: only Airlock's own SDK, library and plugins are used, and no record is read or kept. */
  seal?: Seal;
  /** Builds a contract that would lock its owners out, for a test of what happens to it. */
  unchecked?: boolean;
  onProgress?: OnProgress;
}

export interface BuiltContract {
  code: Uint8Array;
  /** SHA-256, in hex. */
  checksum: string;
}

/** Beside the code, a transaction holds its accounts, its key, and the name and options of a call. */
const LARGEST_CODE_BYTES = DEFAULT_RUNTIME_CONFIG.wasm_config.limit_config.max_transaction_size - 512;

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

function checkGoverned(source: string, { lockout }: Snapshot): void {
  if (lockout === null) return;
  throw new AirlockError("LOCKS_OWNERS_OUT", `${source} could never be upgraded. ${lockout}`, {
    hint: "A contract that uses near-airlock needs updatable() and every one of the library's methods.",
  });
}

function checkSize(source: string, code: Uint8Array, engine: Uint8Array): void {
  if (code.length <= LARGEST_CODE_BYTES) return;
  const kilobytes = (bytes: number): string => `${Math.round(bytes / 1000).toLocaleString("en")} kB`;
  throw new AirlockError(
    "CONTRACT_TOO_LARGE",
    `${source} builds to ${kilobytes(code.length)}, and a transaction holds ${kilobytes(LARGEST_CODE_BYTES)}. Its own code and top-level data take ${kilobytes(code.length - engine.length)}.`,
    {
      hint: "Whatever the top level creates is stored in the file. Compute large top-level data inside the method that needs it, or keep it in storage.",
    },
  );
}

async function compileContract(source: string, options: BuildOptions): Promise<Uint8Array> {
  const { force, seal, unchecked, onProgress } = options;
  const packages = seal ? ownPackages() : findPackages(source);
  const record = seal ? null : recordFile(source, packages, unchecked ? "unchecked" : "");
  const recalled = record && !force && recallBuild(record, source);
  if (recalled) return recalled;

  const tools = await installTools(onProgress);
  const sdk = packages.ownSdk ?? path.join(tools, "near-sdk-js");
  onProgress?.(`Building ${path.basename(source)}`);
  const bundle = await bundleContract(source, { tools, sdk, library: packages.library, seal });
  const engine = await loadEngine(tools, sdk, onProgress);
  const snapshot = takeSnapshot(engine.builder, bundle);
  checkMethods(source, snapshot.methods);
  if (!unchecked) checkGoverned(source, snapshot);
  const runner = bundle.usesEval ? engine.runnerWithEval : engine.runner;
  const code = assembleContract(runner, snapshot);
  checkSize(source, code, runner);
  if (record && bundle.inputs) {
    // The tools' files are pinned by their lock, which is part of the record's name.
    const inputs = [...bundle.inputs].filter(([file]) => !file.startsWith(tools));
    const imports = bundle.imports.filter(([, importer]) => !importer.startsWith(tools));
    recordBuild(record, source, { inputs, imports }, code);
  }
  await pruneCache();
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
