import { exec } from "node:child_process";
import { copyFileSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { AirlockError } from "@/lib/near/error";
import { cachedFolder, contentKey } from "./cache";
import { packageRoot } from "./package-root";

/** Told of each slow step before it starts. */
export type OnProgress = (message: string) => void;

const MANIFEST = ["package.json", "package-lock.json"];

function manifestFile(name: string): string {
  return path.join(packageRoot(), "contract/toolchain/tools", name);
}

export function toolsKey(): string {
  return contentKey(...MANIFEST.map((name) => readFileSync(manifestFile(name))));
}

/** The node_modules folder that holds the compiler, the bundler and near-sdk-js. */
export async function installTools(onProgress?: OnProgress): Promise<string> {
  const folder = await cachedFolder(`tools-${toolsKey()}`, async (draft) => {
    onProgress?.("Installing the contract compiler (once)");
    for (const name of MANIFEST) copyFileSync(manifestFile(name), path.join(draft, name));
    try {
      // The flags overrule what an enclosing `npm install --global` or `npm pack --dry-run` hands down.
      await promisify(exec)(
        "npm ci --ignore-scripts --no-audit --no-fund --no-global --no-dry-run --prefix . --loglevel=error",
        { cwd: draft },
      );
    } catch (cause) {
      const said = (cause as { stderr?: string }).stderr?.trim();
      throw new AirlockError("TOOLS_UNAVAILABLE", `npm could not install the contract compiler.\n${said}`, {
        hint: "The first build needs npm and its registry. Check the connection and build again.",
        cause,
      });
    }
  });
  // The bundler knows files by their real paths.
  return realpathSync(path.join(folder, "node_modules"));
}
