import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { ROOT } from "./task";

const folder = mkdtempSync(path.join(os.tmpdir(), "airlock elsewhere "));
afterAll(() => rmSync(folder, { recursive: true }));

function npmRun(rest: string) {
  return spawnSync(`npm run -s --prefix "${ROOT}" ${rest}`, { cwd: folder, shell: true, encoding: "utf8" });
}

test("a contract outside the checkout builds, by paths from where the user stands, and stdout stays clean", () => {
  const guestBook = JSON.stringify(path.join(ROOT, "contract/examples/guestbook-v1.ts"));
  writeFileSync(path.join(folder, "mine.ts"), `export * from ${guestBook}; // ${folder}`);
  const built = npmRun("build:contract -- mine.ts");
  const output = path.join("build", "mine.wasm");
  const checksum = createHash("sha256")
    .update(readFileSync(path.join(folder, output)))
    .digest("hex");
  expect(built).toMatchObject({
    status: 0,
    stdout: `${checksum}  ${output}\n`,
    stderr: expect.stringContaining("Building"),
  });

  const inspected = npmRun(`airlock -- inspect ${output} --json`);
  expect(JSON.parse(inspected.stdout)).toMatchObject({
    valid: true,
    checksum,
    methods: expect.arrayContaining(["accept_update"]),
  });
});

test("a failed build says why, without a stack trace", () => {
  const { status, stdout, stderr } = npmRun("build:contract -- gone.ts");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(/^.*gone\.ts does not exist\.\nName the contract's entry file.*\n$/);
});
