import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import path from "node:path";
import { installTools } from "@/contract/toolchain/tools";
import { progress, ROOT, runTask, runTool } from "./task";

/** near-sdk-js is no dependency of this package, so the type checker and editors get the build's copy. */
async function linkSdk(): Promise<void> {
  const link = path.join(ROOT, "contract/node_modules/near-sdk-js");
  const sdk = path.join(await installTools(progress), "near-sdk-js");
  mkdirSync(path.dirname(link), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(sdk, link, "junction");
}

await runTask(async () => {
  await linkSdk();
  for (const project of [".", "contract"]) {
    process.exitCode = (await runTool("typescript:tsc", ["--project", project])) || process.exitCode;
  }
});
