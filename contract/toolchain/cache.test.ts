import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { cachedFolder, contentKey, DAY_MS } from "./cache";
import { pruneCache } from "./prune-cache";

let cache: string;
beforeEach(() => {
  cache = mkdtempSync(path.join(os.tmpdir(), "airlock-cache-"));
  vi.stubEnv("AIRLOCK_CACHE", cache);
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(cache, { recursive: true });
});

async function fill(folder: string) {
  await sleep(50);
  writeFileSync(path.join(folder, "result"), "whole");
}

test("builds that start together fill a folder once, and all see it whole", async () => {
  const counted = vi.fn(fill);
  const read = async () => readFileSync(path.join(await cachedFolder("thing", counted), "result"), "utf8");
  expect(await Promise.all([read(), read(), read()])).toEqual(["whole", "whole", "whole"]);
  expect(counted).toHaveBeenCalledOnce();
  expect(readdirSync(cache)).toEqual(["thing"]);
});

test("a failure leaves nothing behind", async () => {
  const failing = async (folder: string) => {
    await fill(folder);
    throw new Error("interrupted");
  };
  await expect(cachedFolder("thing", failing)).rejects.toThrow("interrupted");
  expect(readdirSync(cache)).toEqual([]);
});

test("the lock of a process that died is taken over", async () => {
  writeFileSync(path.join(cache, "thing.lock"), String(spawnSync(process.execPath, ["-e", ""]).pid));
  expect(readdirSync(await cachedFolder("thing", fill))).toEqual(["result"]);
});

/** An entry that was last used so many days ago. A name without a dot is a folder. */
function aged(name: string, days: number) {
  const entry = path.join(cache, name);
  mkdirSync(name.includes(".") ? path.dirname(entry) : entry, { recursive: true });
  if (name.includes(".")) writeFileSync(entry, "");
  const time = new Date(Date.now() - days * DAY_MS);
  utimesSync(entry, time, time);
  return entry;
}

test("pruning removes what has lain idle, and leaves what is in use and what is not its own", async () => {
  const [a, b, c] = ["a", "b", "c"].map((text) => contentKey(text));
  const draft = "00000000-0000-4000-8000-000000000000";
  const idle = [
    aged(`engine-${a}`, 31),
    aged(`builds/${a}.json`, 31),
    aged(`fixtures/${a}.ts`, 31),
    aged(`tools-${a}.${draft}`, 2),
  ];
  const kept = [
    aged(`engine-${b}`, 29),
    aged(`builds/${b}.json`, 29),
    aged(`tools-${b}.${draft}`, 0.5),
    aged("notes.txt", 400),
    aged("photos", 400),
    aged(`tools-${c}`, 90),
  ];
  await cachedFolder(`tools-${c}`, fill);
  await pruneCache();
  expect([...idle, ...kept].filter(existsSync)).toEqual(kept);
});

test("pruning keeps the newest of too many builds, and all of the last day", async () => {
  const builds = (count: number, days: number) =>
    Array.from({ length: count }, (_, i) => aged(`builds/${contentKey(`${days} ${i}`)}.json`, days));
  const [today, earlier] = [builds(260, 0.5), builds(5, 2)];
  await pruneCache();
  expect([...today, ...earlier].filter(existsSync)).toEqual(today);
});

test("a key depends on where its parts end", () => {
  expect(contentKey("ab", "c")).not.toBe(contentKey("a", "bc"));
});
