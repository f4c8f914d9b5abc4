import { devNull } from "node:os";
import { type Ran, runProgram } from "./run-program";

const NOTHING = process.platform === "win32" ? "NUL" : devNull;
/** A hook or a job may have set these, and they would point every command at its repository. */
const LOCATIONS =
  /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|NAMESPACE|PREFIX|(ALTERNATE_)?OBJECT_DIRECTOR\w+)$/;
const QUIET = [`core.hooksPath=${NOTHING}`, "core.fsmonitor=false", "gc.auto=0", "maintenance.auto=false"];

function run(folder: string, args: string[], dropped: RegExp, added: object): Promise<Ran> {
  const env: NodeJS.ProcessEnv = { ...process.env };
  for (const name of Object.keys(env)) if (dropped.test(name)) delete env[name];
  Object.assign(env, { GIT_TERMINAL_PROMPT: "0", GIT_NO_LAZY_FETCH: "1" }, added);
  return runProgram("git", ["-C", folder, ...QUIET.flatMap((setting) => ["-c", setting]), ...args], { env });
}

/** With the user's settings, which hold their credentials and proxies, but with no hook. */
export function git(folder: string, ...args: string[]): Promise<Ran> {
  return run(folder, args, LOCATIONS, {});
}

/** With nobody's settings, so that a project's attributes can start no filter and every machine gets the same files. */
export function bareGit(folder: string, ...args: string[]): Promise<Ran> {
  const settings = { GIT_CONFIG_GLOBAL: NOTHING, GIT_CONFIG_NOSYSTEM: "1", GIT_ATTR_NOSYSTEM: "1" };
  const fixed = ["-c", "core.autocrlf=false", "-c", "core.eol=lf", "-c", `core.attributesFile=${NOTHING}`];
  return run(folder, [...fixed, ...args], /^GIT_(?!EXEC_PATH)/, settings);
}
