import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { AirlockError } from "@/lib/near/error";
import { decodeText } from "@/lib/wasm/decode-text";
import { babelPlugin, EXTENSIONS, INCLUDES_BYTES } from "./babel-plugin";
import type { Import } from "./resolution";

export interface Bundle {
  code: string;
  /** Whether it may call `eval` or `Function`, and so needs QuickJS's parser on chain. */
  usesEval: boolean;
  /** Whether it may need the Unicode tables behind `normalize`, and those behind `\p{…}`. */
  usesNormalize: boolean;
  usesProperties: boolean;
  /** The text of every file that went into it, by path. Null if `includeBytes` may have read others. */
  inputs: Map<string, string> | null;
  /** Every import that was looked for on disk. */
  imports: Import[];
}

/** Plugins that run ahead of the build's own, to see every file that is read. */
export interface Seal {
  rollup: object;
  babel: object;
}

/** `tools` is a node_modules folder, `sdk` a package's folder, and `library` contract/src. */
export interface Locations {
  tools: string;
  sdk: string;
  library: string;
  seal?: Seal;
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
  imports: Import[],
): Promise<Chunk> {
  const load = createRequire(path.join(at.tools, "index.js"));
  const airlock = {
    name: "airlock",
    // Every file gets the same copy of these, wherever it lies.
    resolveId(this: Resolver, id: string, importer?: string): unknown {
      if (id === "near-airlock/contract") return path.join(at.library, "index.ts");
      if (id === "near-airlock/contract/methods") return path.join(at.library, "methods.ts");
      const inSdk = /^near-sdk-js(?:\/(.+))?$/.exec(id);
      if (!inSdk && importer && path.isAbsolute(importer) && !id.startsWith("\0"))
        imports.push([id, importer]);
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
      plugins: [at.seal?.rollup, airlock, resolve, await babelPlugin(load, at.sdk, texts, at.seal?.babel)],
      onwarn(warning: BundlerError): void {
        // Rollup would leave the import for a module loader, which a contract does not have.
        if (warning.code === "UNRESOLVED_IMPORT") throw warning;
      },
    });
    return (await build.generate({ format: "es", inlineDynamicImports: true })).output[0];
  } catch (error) {
    throw error instanceof AirlockError ? error : bundleError(error as BundlerError);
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
  const imports: Import[] = [];
  const lean = await rollUp(source, at, WITHOUT_SCHEMAS, texts, imports);
  const readers = [path.join(at.sdk, "lib"), at.library];
  const usesSchemas = mentions(lean, /\bschema\b/, (file) =>
    readers.some((reader) => file.startsWith(reader + path.sep)),
  );
  const chunk = usesSchemas ? await rollUp(source, at, WITH_SCHEMAS, texts, imports) : lean;
  const usesEval = mentions(chunk, /\beval\b|\bFunction\(/, (file) => LODASH_ROOT.test(file));
  return {
    code: chunk.code,
    usesEval,
    usesNormalize: usesEval || /\bnormalize\b/.test(chunk.code),
    usesProperties: usesEval || /\bRegExp\b|\\[pP]\{/.test(chunk.code),
    inputs: [...texts.values()].some((text) => INCLUDES_BYTES.test(text)) ? null : texts,
    imports,
  };
}
