import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { AirlockError } from "@/lib/near/error";
import { decodeText } from "@/lib/wasm/decode-text";
import { babelPlugin, EXTENSIONS, INCLUDES_BYTES } from "./babel-plugin";

export interface Bundle {
  code: string;
  /** Whether it may call `eval` or `Function`, and so needs QuickJS's parser on chain. */
  usesEval: boolean;
  /** The text of every file that went into it, by path. Null if `includeBytes` may have read others. */
  inputs: Map<string, string> | null;
}

/** `tools` is a node_modules folder, `sdk` a package's folder, and `library` contract/src. */
export interface Locations {
  tools: string;
  sdk: string;
  library: string;
}

interface Chunk {
  code: string;
  /** What is left of each file once unused code is gone. */
  modules: Record<string, { code: string | null }>;
}

interface BundlerError {
  code?: string;
  message: string;
  frame?: string;
  id?: string;
}

interface Resolver {
  resolve(id: string, importer: string): Promise<unknown>;
}

/** The SDK needs this, and all of lodash that hangs on it, only for classes with a `static schema`. */
const CLONE_DEEP = 'import { cloneDeep } from "lodash-es";';
const WITH_SCHEMAS = 'import cloneDeep from "lodash-es/cloneDeep.js";';
const WITHOUT_SCHEMAS = `function cloneDeep() { throw new Error("Declare a class's schema by that name."); }`;
/** Lodash calls `Function` here as it loads, which happens during the build. */
const LODASH_ROOT = /lodash-es[\\/]_root\.js$/;

function hintFor({ code, message }: BundlerError): string {
  if (code === "UNRESOLVED_IMPORT" || code === "MISSING_EXPORT") {
    return "Check the name, or install the package. A contract can import ES modules only, and none of Node's own.";
  }
  if (message.includes("Duplicate declaration")) {
    return "near-sdk-js exports each method as a function of its name, which nothing else in the file may have.";
  }
  return "Fix the source and build again.";
}

function bundleError(error: BundlerError): AirlockError {
  const { message, frame, id } = error;
  const place = id && !message.includes(id) ? `${id}: ` : "";
  const text = `${place}${message.replace(/ (\(This is an error on an internal|– treating it).*/, "")}`;
  return new AirlockError("BUNDLE_FAILED", frame ? `${text}\n${frame}` : text, { hint: hintFor(error) });
}

async function rollUp(
  source: string,
  at: Locations,
  cloneDeep: string,
  texts: Map<string, string>,
): Promise<Chunk> {
  const load = createRequire(path.join(at.tools, "index.js"));
  const airlock = {
    name: "airlock",
    // Every file gets the same copy of these, wherever it lies.
    resolveId(this: Resolver, id: string): unknown {
      if (id === "near-airlock/contract") return path.join(at.library, "index.ts");
      if (id === "near-airlock/contract/methods") return path.join(at.library, "methods.ts");
      const inSdk = /^near-sdk-js(?:\/(.+))?$/.exec(id);
      return inSdk && this.resolve(`./${inSdk[1] ?? "lib/index.js"}`, path.join(at.sdk, "package.json"));
    },
    load(file: string): string | null {
      if (file.startsWith("\0")) return null;
      const text = decodeText(readFileSync(file));
      texts.set(file, text);
      return file === path.join(at.sdk, "lib/utils.js") ? text.replace(CLONE_DEEP, cloneDeep) : text;
    },
  };
  const resolve = load("@rollup/plugin-node-resolve").nodeResolve({
    extensions: EXTENSIONS,
    preferBuiltins: false,
  });
  try {
    const build = await load("rollup").rollup({
      input: source,
      plugins: [airlock, resolve, await babelPlugin(load, at.sdk, texts)],
      onwarn(warning: BundlerError): void {
        // Rollup would leave the import for a module loader, which a contract does not have.
        if (warning.code === "UNRESOLVED_IMPORT") throw warning;
      },
    });
    return (await build.generate({ format: "es", inlineDynamicImports: true })).output[0];
  } catch (error) {
    throw bundleError(error as BundlerError);
  }
}

function mentions(chunk: Chunk, pattern: RegExp, isExempt: (file: string) => boolean): boolean {
  return Object.entries(chunk.modules).some(
    ([file, { code }]) => !isExempt(file) && pattern.test(code ?? ""),
  );
}

/** One ES module whose exports are the contract's methods, made with the steps of `near-sdk-js build`. */
export async function bundleContract(source: string, at: Locations): Promise<Bundle> {
  const texts = new Map<string, string>();
  const lean = await rollUp(source, at, WITHOUT_SCHEMAS, texts);
  const usesSchemas = mentions(lean, /\bschema\b/, (file) => file.startsWith(path.join(at.sdk, "lib")));
  const chunk = usesSchemas ? await rollUp(source, at, WITH_SCHEMAS, texts) : lean;
  return {
    code: chunk.code,
    usesEval: mentions(chunk, /\beval\b|\bFunction\(/, (file) => LODASH_ROOT.test(file)),
    inputs: [...texts.values()].some((text) => INCLUDES_BYTES.test(text)) ? null : texts,
  };
}
