import { spawn } from "node:child_process";
import { tmpdir } from "node:os";
import { createInterface } from "node:readline";
import { AirlockError } from "@/lib/near/error";

export interface Ran {
  ok: boolean;
  stdout: string;
  /** The end of its stderr. */
  said: string;
}

interface RunOptions {
  /** Never a fetched folder: Windows looks for a program there first. */
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** Gets each line of both streams, in place of `stdout`. */
  onLine?: (line: string) => void;
}

const SAID_LENGTH = 2000;

/** Runs a program of the user's. Its arguments never pass through a shell. */
export function runProgram(name: string, args: string[], options: RunOptions = {}): Promise<Ran> {
  const { cwd = tmpdir(), env, onLine } = options;
  // There npm is a batch file. Its arguments are all our own.
  const shell = name === "npm" && process.platform === "win32";
  const child = spawn(name, args, { cwd, env, shell, stdio: ["ignore", "pipe", "pipe"] });
  let [stdout, said] = ["", ""];
  child.stderr.setEncoding("utf8").on("data", (text) => (said = (said + text).slice(-SAID_LENGTH)));
  if (onLine) for (const input of [child.stdout, child.stderr]) createInterface({ input }).on("line", onLine);
  else child.stdout.setEncoding("utf8").on("data", (text) => (stdout += text));
  return new Promise((resolve, reject) => {
    child.on("close", (code) => resolve({ ok: code === 0, stdout, said: said.trim() }));
    child.on("error", (cause) => {
      const hint = `Install ${name}, or put it on the PATH.`;
      reject(
        new AirlockError("MISSING_PROGRAM", `This needs ${name}, which did not start.`, { hint, cause }),
      );
    });
  });
}
