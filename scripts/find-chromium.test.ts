import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { findChromium } from "./find-chromium";

const folder = mkdtempSync(path.join(os.tmpdir(), "airlock-path-"));
afterAll(() => rmSync(folder, { recursive: true }));

function command(name: string) {
  const file = path.join(folder, process.platform === "win32" ? `${name}.exe` : name);
  writeFileSync(file, "");
  return file;
}
const chrome = command("google-chrome");
const other = command("my-browser");
mkdirSync(path.join(folder, "chromium"));
const PATH = [path.join(folder, "missing"), other, folder].join(path.delimiter);

test("finds a browser on PATH, past entries and namesakes that are not what they seem", () => {
  expect(findChromium({ PATH })).toBe(chrome);
  expect(findChromium({})).toBeUndefined();
});

test("prefers the setting, as a file or a command, and does not ignore a wrong one", () => {
  expect(findChromium({ PATH, AIRLOCK_CHROMIUM: other })).toBe(other);
  expect(findChromium({ PATH, AIRLOCK_CHROMIUM: "my-browser" })).toBe(other);
  expect(() => findChromium({ PATH, AIRLOCK_CHROMIUM: "gone" })).toThrow(/AIRLOCK_CHROMIUM is "gone"/);
});
