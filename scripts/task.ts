import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "@/contract/toolchain/package-root";
import { AirlockError } from "@/lib/near/error";

export const ROOT = packageRoot();

/** On stderr, so that a command's own output can be piped. */
export function progress(message: string): void {
  console.error(`${message}…`);
}

/** Runs a script's work, and reports a failure that a person can act on without a stack trace. */
export async function runTask(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof AirlockError)) throw error;
    console.error([error.message, error.hint].filter(Boolean).join("\n"));
    process.exitCode = 1;
  }
}

interface ToolOptions {
  env?: Record<string, string>;
  cwd?: string;
  toStderr?: boolean;
}

/** Runs a dependency's command with this Node and no shell. `tool` is PACKAGE:COMMAND. Gives its exit code. */
export function runTool(
  tool: string,
  args: string[],
  { env, cwd = ROOT, toStderr }: ToolOptions = {},
): Promise<number> {
  const [name = "", command = ""] = tool.split(":");
  const folder = path.join(ROOT, "node_modules", name);
  const { bin } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  const child = spawn(process.execPath, [path.join(folder, bin[command]), ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["inherit", toStderr ? 2 : 1, 2],
  });
  return new Promise((resolve, reject) => {
    child.once("error", reject).once("exit", (code) => resolve(code ?? 1));
  });
}
