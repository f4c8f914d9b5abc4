import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { cachedFolder, contentKey } from "@/contract/toolchain/cache";
import { packageRoot } from "@/contract/toolchain/package-root";

/** Release 0.1.0, whose contracts are in users' hands. */
const RELEASE = "62c915a";
const PARTS = ["package.json", "tsconfig.json", "contract", "lib/near", "lib/wasm"];
const BUILD = `import { buildContract } from "./contract/toolchain/build-contract";
await buildContract({ source: "contract/examples/guestbook-v1.ts", output: "../guestbook-v1.wasm" });`;

function checkOut(folder: string): void {
  const git = (...args: string[]): Buffer =>
    execFileSync("git", args, { cwd: packageRoot(), maxBuffer: 2 ** 26 });
  let files: string[];
  try {
    files = String(git("ls-tree", "-r", "--name-only", RELEASE, "--", ...PARTS))
      .trim()
      .split("\n");
  } catch (cause) {
    throw new Error(`This test builds commit ${RELEASE}. In a shallow clone, run git fetch --unshallow.`, {
      cause,
    });
  }
  for (const file of files.filter((name) => !name.includes("test"))) {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), git("show", `${RELEASE}:${file}`));
  }
}

/** The release's guest book, built from git's history by the release's own toolchain, engine and library. */
export async function buildReleasedGuestBook(): Promise<Uint8Array> {
  const folder = await cachedFolder(`release-${contentKey(RELEASE, BUILD)}`, async (draft) => {
    const checkout = path.join(draft, "checkout");
    checkOut(checkout);
    await build({
      absWorkingDir: checkout,
      stdin: { contents: BUILD, resolveDir: checkout },
      tsconfig: "tsconfig.json",
      nodePaths: [path.join(packageRoot(), "node_modules")],
      outfile: "build.mjs",
      bundle: true,
      format: "esm",
      platform: "node",
    });
    execFileSync(process.execPath, ["build.mjs"], { cwd: checkout });
    rmSync(checkout, { recursive: true });
  });
  return new Uint8Array(readFileSync(path.join(folder, "guestbook-v1.wasm")));
}
