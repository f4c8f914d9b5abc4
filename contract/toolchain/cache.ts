import { createHash, randomUUID } from "node:crypto";
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import os from "node:os";
import path from "node:path";
import { withLock } from "./lock";

export const DAY_MS = 86_400_000;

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

/** How long ago an entry was last used. Zero if it is gone. */
export function idleMs(entry: string): number {
  return Date.now() - (statSync(entry, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
}

/** Keeps an entry from being pruned. */
export function markUsed(entry: string): void {
  try {
    utimesSync(entry, new Date(), new Date());
  } catch {
    // A cache that cannot be written to is not pruned either.
  }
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

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** The cache's folder of this name. One process fills it, while others that want it wait. */
export async function cachedFolder(name: string, fill: (folder: string) => Promise<void>): Promise<string> {
  const folder = path.join(cacheFolder(), name);
  // One that has lain idle may be just about to be pruned, so it is picked up under the lock.
  if (existsSync(folder) && (idleMs(folder) < DAY_MS || !isWritable(cacheFolder()))) return folder;
  await withLock(`${folder}.lock`, async () => {
    if (existsSync(folder)) return markUsed(folder);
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
