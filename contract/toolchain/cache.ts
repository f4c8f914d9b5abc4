import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { withLock } from "./lock";

/** Shared by every checkout and project of this user. Anything in it can be deleted between builds. */
export function cacheFolder(): string {
  const { AIRLOCK_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (AIRLOCK_CACHE) return path.resolve(AIRLOCK_CACHE);
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  return path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), usual), "near-airlock");
}

export function contentKey(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest("hex").slice(0, 24);
}

/** A reader sees the old content or the new, never a part. Leaves the file alone if it already is so. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  if (existsSync(file) && readFileSync(file).equals(Buffer.from(content))) return;
  mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${randomUUID()}`;
  try {
    writeFileSync(draft, content);
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** The cache's folder of this name. One process fills it, while others that want it wait. */
export async function cachedFolder(name: string, fill: (folder: string) => Promise<void>): Promise<string> {
  const folder = path.join(cacheFolder(), name);
  if (existsSync(folder)) return folder;
  await withLock(`${folder}.lock`, async () => {
    if (existsSync(folder)) return;
    const draft = `${folder}.${randomUUID()}`;
    mkdirSync(draft);
    try {
      await fill(draft);
      if (!existsSync(folder)) renameSync(draft, folder);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  });
  return folder;
}
