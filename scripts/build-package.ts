import { readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { PACKAGED_EXAMPLES } from "@/contract/toolchain/examples";
import { AirlockError } from "@/lib/near/error";
import { buildDashboard } from "./build-dashboard";
import { buildExamples } from "./build-examples";
import { contractComponents } from "./contract-components";
import { componentsOf, licenceNotices, NOTICES } from "./licence-notices";
import { listFiles } from "./list-files";
import { progress, ROOT, runTask, runTool } from "./task";

const LIBRARY_ENTRIES = ["contract/src/index.ts", "contract/src/methods.ts"];
const BUNDLE = { absWorkingDir: ROOT, bundle: true, splitting: true, format: "esm" } as const;

/** With its dependencies inside, so that installing the package installs nothing else. Gives the files that went in. */
async function bundleCli(): Promise<string[]> {
  const { metafile } = await build({
    metafile: true,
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
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  return inputs.flatMap(([file, { bytesInOutput }]) => (bytesInOutput > 0 ? path.join(ROOT, file) : []));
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
  const withExamples = process.argv.includes("--examples");
  const [bundled] = await Promise.all([
    bundleCli(),
    buildDashboard({ basePath: "" }),
    bundleLibrary(),
    withExamples && buildExamples(path.join(ROOT, PACKAGED_EXAMPLES)),
  ]);
  const notices = [
    `The dashboard's notices are in out/${NOTICES}.\n`,
    licenceNotices("The airlock command", componentsOf(bundled)),
    withExamples && licenceNotices(`Each contract in ${PACKAGED_EXAMPLES}`, await contractComponents()),
  ];
  writeFileSync(path.join(ROOT, "dist", NOTICES), notices.filter(Boolean).join("\n"));
});
