import { readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { PACKAGED_EXAMPLES } from "@/contract/toolchain/examples";
import { AirlockError } from "@/lib/near/error";
import { buildDashboard } from "./build-dashboard";
import { buildExamples } from "./build-examples";
import { listFiles } from "./list-files";
import { progress, ROOT, runTask, runTool } from "./task";

const LIBRARY_ENTRIES = ["contract/src/index.ts", "contract/src/methods.ts"];
const BUNDLE = { absWorkingDir: ROOT, bundle: true, splitting: true, format: "esm" } as const;

/** With its dependencies inside, so that installing the package installs nothing else. */
async function bundleCli(): Promise<void> {
  await build({
    ...BUNDLE,
    entryPoints: { airlock: "cli/main.ts" },
    outdir: "dist/cli",
    // The nearest one to contract/toolchain is for contracts, and lacks the `@/` path.
    tsconfig: "tsconfig.json",
    platform: "node",
    target: "node20",
    // Some dependencies are CommonJS, and `require` Node's own modules.
    banner: {
      js: `#!/usr/bin/env node\nconst require = process.getBuiltinModule("module").createRequire(import.meta.url);`,
    },
  });
}

/** For type checkers and for `near-sdk-js build`. Airlock's own build reads contract/src. */
async function bundleLibrary(): Promise<void> {
  const outdir = path.join(ROOT, "dist/contract");
  await build({ ...BUNDLE, entryPoints: LIBRARY_ENTRIES, outdir, platform: "neutral", target: "es2020" });
  const options = "--ignoreConfig --declaration --emitDeclarationOnly --target es2020 --lib es2020 --strict";
  const args = [...LIBRARY_ENTRIES, ...options.split(" "), "--rootDir", "contract/src", "--outDir", outdir];
  if ((await runTool("typescript:tsc", args, { toStderr: true })) !== 0) {
    throw new AirlockError("TYPES_FAILED", "The library's types did not build. The cause is above.");
  }
  // A project that resolves modules as Node does needs the extensions.
  for (const name of listFiles(outdir).filter((file) => file.endsWith(".d.ts"))) {
    const file = path.join(outdir, name);
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(/("\.\/[\w-]+)"/g, '$1.js"'));
  }
}

await runTask(async () => {
  progress("Building the package");
  rmSync(path.join(ROOT, "dist"), { recursive: true, force: true });
  await Promise.all([
    buildDashboard({ basePath: "" }),
    bundleCli(),
    bundleLibrary(),
    process.argv.includes("--examples") && buildExamples(path.join(ROOT, PACKAGED_EXAMPLES)),
  ]);
});
