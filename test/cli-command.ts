import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll } from "vitest";
import { packageRoot } from "@/contract/toolchain/package-root";
import type { TestAccount } from "./chain";

export interface Result {
  code: number | null;
  stdout: string;
  stderr: string;
}

interface Running {
  child: ChildProcessWithoutNullStreams;
  /** All that it has written to either stream, once that matches. */
  says(pattern: RegExp): Promise<string>;
  result: Promise<Result>;
}

export interface Cli {
  /** Its working folder. */
  folder: string;
  entry: string;
  /** Writes a file into `folder`, and gives the name back. */
  save(name: string, content: string | Uint8Array): string;
  run(...args: string[]): Promise<Result>;
  /** With `terminal`, its pipes pass for one, so that it asks. `env` adds to the environment. */
  start(args: string[], options?: { terminal?: boolean; env?: Record<string, string> }): Running;
}

const FAKE_TERMINAL = `data:text/javascript,${encodeURIComponent(
  "process.stdin.isTTY = true; Object.assign(process.stderr, { isTTY: true, columns: 80, hasColors: () => false });",
)}`;

/** The real command for one test file. It is bundled first, as in the package: tsx takes seconds to start. */
export function setUpCli(): Cli {
  const root = packageRoot();
  mkdirSync(path.join(root, ".cache"), { recursive: true });
  const outdir = mkdtempSync(path.join(root, ".cache/cli-"));
  const folder = mkdtempSync(path.join(tmpdir(), "airlock-cli-"));
  const entry = path.join(outdir, "main.js");
  const children: ChildProcessWithoutNullStreams[] = [];

  beforeAll(async () => {
    await build({
      entryPoints: [path.join(root, "cli/main.ts")],
      tsconfig: path.join(root, "tsconfig.json"),
      outdir,
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      banner: { js: 'import { createRequire as r } from "node:module"; const require = r(import.meta.url);' },
    });
  });
  afterAll(() => {
    for (const child of children) child.kill();
    for (const made of [outdir, folder]) rmSync(made, { recursive: true, force: true });
  });

  const start: Cli["start"] = (args, { terminal, env } = {}) => {
    const child = spawn(
      process.execPath,
      [...(terminal ? ["--import", FAKE_TERMINAL] : []), entry, ...args],
      { cwd: folder, env: { ...process.env, ...env } },
    );
    children.push(child);
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
    }
    const result = new Promise<Result>((resolve) =>
      child.on("close", (code) => resolve({ code, ...output })),
    );
    const says: Running["says"] = (pattern) =>
      new Promise((resolve, reject) => {
        const look = (): unknown =>
          pattern.test(output.stdout + output.stderr) && resolve(output.stdout + output.stderr);
        for (const stream of [child.stdout, child.stderr]) stream.on("data", look);
        result.then(({ stderr }) => reject(new Error(`It ended without saying ${pattern}: ${stderr}`)));
        look();
      });
    return { child, says, result };
  };

  function save(name: string, content: string | Uint8Array): string {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
    return name;
  }
  return { folder, entry, save, start, run: (...args) => start(args).result };
}

/** The options with which a pipeline signs. */
export async function signingAs(account: TestAccount, rpcUrl: string): Promise<string[]> {
  return ["--rpc", rpcUrl, "--signer", account.accountId, "--key-file", await account.keyFile(), "--yes"];
}

/** A successful run's JSON. A failed one throws what it said. */
// biome-ignore lint/suspicious/noExplicitAny: each test knows the shape that it expects
export function jsonOf({ code, stdout, stderr }: Result, expectedCode = 0): any {
  if (code !== expectedCode) throw new Error(`It exited with ${code}, not ${expectedCode}:\n${stderr}`);
  return JSON.parse(stdout);
}
