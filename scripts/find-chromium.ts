import { existsSync, statSync } from "node:fs";
import path from "node:path";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome-stable", "google-chrome", "chrome"];

function isFile(file: string): boolean {
  return existsSync(file) && statSync(file).isFile();
}

/** The browser named in AIRLOCK_CHROMIUM, or else one on PATH. Undefined leaves Playwright to use its own. */
export function findChromium(env: Record<string, string | undefined> = process.env): string | undefined {
  const named = env.AIRLOCK_CHROMIUM;
  const folders = (env.PATH ?? "").split(path.delimiter).filter(Boolean);
  const extension = process.platform === "win32" ? ".exe" : "";
  const onPath = (command: string): string[] =>
    folders.map((folder) => path.join(folder, command + extension));
  if (!named) return COMMANDS.flatMap(onPath).find(isFile);
  const found = [path.resolve(named), ...onPath(named)].find(isFile);
  if (!found)
    throw new Error(`AIRLOCK_CHROMIUM is "${named}", which is neither a file nor a command on PATH.`);
  return found;
}
