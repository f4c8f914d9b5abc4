import path from "node:path";
import { pathToFileURL } from "node:url";

export const EXTENSIONS = [".mjs", ".js", ".ts"];
export const INCLUDES_BYTES = /\bincludeBytes\s*\(/;

const SDK_PLUGINS = ["include-bytes.js", "near-bindgen-exporter.js"];
const DECORATED = /@\w+\s*\(/;

/** The Rollup plugin that strips types and turns decorated methods into exports. `texts` holds each loaded file. */
export async function babelPlugin(
  load: NodeJS.Require,
  sdk: string,
  texts: Map<string, string>,
  first?: object,
): Promise<unknown> {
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
      const text = texts.get(file) ?? "";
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
    plugins: [
      ...(first ? [first] : []),
      ...sdkPlugins,
      [load("@babel/plugin-proposal-decorators"), { version: "legacy" }],
    ],
  });
}
