import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { cachedFolder, contentKey } from "./cache";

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

test("a key depends on where its parts end", () => {
  expect(contentKey("ab", "c")).not.toBe(contentKey("a", "bc"));
});
