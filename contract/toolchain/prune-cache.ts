import { randomUUID } from "node:crypto";
import { readdirSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { cacheFolder, DAY_MS, idleMs } from "./cache";
import { withLock } from "./lock";

const KEEP_MS = 30 * DAY_MS;
/** About 200 MB. */
const KEEP_BUILDS = 250;

// Only what the build itself names is removed, since AIRLOCK_CACHE may be a folder that holds other things.
const FOLDER = /^[a-z]+-[\da-f]{24}$/;
const FILE = /^[\da-f]{24}\.(json|ts)$/;
const DRAFT = /^([a-z]+-)?[\da-f]{24}(\.json|\.ts)?\.[\da-f-]{36}$/;

function list(folder: string, pattern: RegExp): string[] {
  try {
    const names = readdirSync(folder).filter((name) => pattern.test(name));
    return names.map((name) => path.join(folder, name));
  } catch {
    return [];
  }
}

function remove(file: string): void {
  rmSync(file, { recursive: true, force: true });
}

/** Under the lock that a build takes to pick up an idle folder, and by a rename, so that none finds half of it. */
async function removeFolder(folder: string): Promise<void> {
  const doomed = `${folder}.${randomUUID()}`;
  await withLock(`${folder}.lock`, async () => {
    if (idleMs(folder) > KEEP_MS) renameSync(folder, doomed);
  });
  remove(doomed);
}

/** Removes what has not been used for a month, and the oldest builds of too many. Nothing of the last day goes. */
export async function pruneCache(): Promise<void> {
  const root = cacheFolder();
  const [builds, fixtures] = [path.join(root, "builds"), path.join(root, "fixtures")];
  try {
    for (const folder of [builds, fixtures]) {
      const files = list(folder, FILE).map((file) => ({ file, idle: idleMs(file) }));
      for (const [rank, { file, idle }] of files.sort((a, b) => a.idle - b.idle).entries()) {
        if (idle > (rank < KEEP_BUILDS ? KEEP_MS : DAY_MS)) remove(file);
      }
    }
    for (const draft of [root, builds, fixtures].flatMap((folder) => list(folder, DRAFT))) {
      if (idleMs(draft) > DAY_MS) remove(draft);
    }
    for (const folder of list(root, FOLDER)) if (idleMs(folder) > KEEP_MS) await removeFolder(folder);
  } catch {
    // The build has succeeded, and the next one tries again.
  }
}
