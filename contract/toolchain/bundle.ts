import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { AirlockError } from "@/lib/near/error";

export interface Bundle {
  code: string;
  /** The text of every file that went into it, by path. Null if `includeBytes` may have read others. */
  inputs: Map<string, string> | null;
}

/** `tools` is a node_modules folder, `sdk` a package's folder, and `library` contract/src. */
export interface Locations {
  tools: string;
  sdk: string;
  library: string;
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

const SDK_PLUGINS = ["include-bytes.js", "near-bindgen-exporter.js"];
const EXTENSIONS = [".mjs", ".js", ".ts"];
const INCLUDES_BYTES = /\bincludeBytes\s*\(/;
const DECORATED = /@\w+\s*\(/;

async function babelPlugin(load: NodeJS.Require, sdk: string, inputs: Map<string, string>): Promise<unknown> {
  const sdkPlugins = await Promise.all(
    SDK_PLUGINS.map(async (name) => {
      const file = path.join(sdk, "lib/cli/build-tools", name);
      return (await import(pathToFileURL(file).href)).default;
    }),
  );
  return load("@rollup/plugin-babel").babel({
    babelHelpers: "bundled",
    extensions: EXTENSIONS,
    // Most of a contract's files are plain JavaScript from packages, which Babel would only reprint.
    filter(file: string): boolean {
      const text = inputs.get(file) ?? "";
      return file.endsWith(".ts") || DECORATED.test(text) || INCLUDES_BYTES.test(text);
    },
    // A project's own settings would make the checksum depend on them.
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    compact: false,
    highlightCode: false,
    skipPreflightCheck: true,
    sourceMaps: false,
    presets: [load("@babel/preset-typescript")],
    plugins: [...sdkPlugins, [load("@babel/plugin-proposal-decorators"), { version: "legacy" }]],
  });
}

function bundleError({ code, message, frame, id }: BundlerError): AirlockError {
  const place = id && !message.includes(id) ? `${id}: ` : "";
  return new AirlockError("BUNDLE_FAILED", [`${place}${message}`, frame].filter(Boolean).join("\n"), {
    hint:
      code === "UNRESOLVED_IMPORT" || code === "MISSING_EXPORT"
        ? "Check the name, or install the package. A contract can import ES modules only, and none of Node's own."
        : "Fix the source and build again.",
  });
}

/** One ES module whose exports are the contract's methods, made with the steps of `near-sdk-js build`. */
export async function bundleContract(source: string, { tools, sdk, library }: Locations): Promise<Bundle> {
  const load = createRequire(path.join(tools, "index.js"));
  const inputs = new Map<string, string>();
  const airlock = {
    name: "airlock",
    // Every file gets the same copy of these, wherever it lies.
    resolveId(this: Resolver, id: string): unknown {
      if (id === "near-airlock/contract") return path.join(library, "index.ts");
      if (id === "near-airlock/contract/methods") return path.join(library, "methods.ts");
      const inSdk = /^near-sdk-js(?:\/(.+))?$/.exec(id);
      return inSdk && this.resolve(`./${inSdk[1] ?? "lib/index.js"}`, path.join(sdk, "package.json"));
    },
    load(file: string): string | null {
      if (file.startsWith("\0")) return null;
      const text = readFileSync(file, "utf8");
      inputs.set(file, text);
      // The SDK takes one function from lodash, whose index would have all 600 modules parsed.
      return text.replace(
        /^import \{ cloneDeep \} from "lodash-es";/,
        'import cloneDeep from "lodash-es/cloneDeep.js";',
      );
    },
  };
  try {
    const build = await load("rollup").rollup({
      input: source,
      plugins: [
        airlock,
        load("@rollup/plugin-node-resolve").nodeResolve({ extensions: EXTENSIONS, preferBuiltins: false }),
        await babelPlugin(load, sdk, inputs),
      ],
      onwarn(warning: BundlerError): void {
        // Rollup would leave the import for a module loader, which a contract does not have.
        if (warning.code !== "UNRESOLVED_IMPORT") return;
        throw { ...warning, message: warning.message.replace(/ – treating it.*/, "") };
      },
    });
    const { output } = await build.generate({ format: "es", inlineDynamicImports: true });
    const mayReadOthers = [...inputs.values()].some((text) => INCLUDES_BYTES.test(text));
    return { code: output[0].code, inputs: mayReadOthers ? null : inputs };
  } catch (error) {
    throw bundleError(error as BundlerError);
  }
}
