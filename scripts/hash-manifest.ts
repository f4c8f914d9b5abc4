import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { listFiles } from "./list-files";

/** In the format of `sha256sum`, so that `sha256sum -c` checks a copy too. */
export const MANIFEST = "SHA256SUMS";
/** The one file that a host is meant to edit. */
export const HOST_CONFIG = "airlock.config.json";

export function sha256(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export function writeManifest(folder: string): void {
  const files = listFiles(folder).filter((file) => file !== MANIFEST && file !== HOST_CONFIG);
  const lines = files.map((file) => `${sha256(readFileSync(path.join(folder, file)))}  ${file}\n`);
  writeFileSync(path.join(folder, MANIFEST), lines.join(""));
}

/** Each file's hash, by its path. */
export function readManifest(folder: string): Map<string, string> {
  const lines = readFileSync(path.join(folder, MANIFEST), "utf8").matchAll(/^(\w{64}) {2}(.+)$/gm);
  return new Map([...lines].map(([, hash = "", file = ""]) => [file, hash]));
}
