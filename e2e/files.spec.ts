import { createHash } from "node:crypto";
import { truncateSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { hexToBase58 } from "@/lib/near/bytes";
import { SAMPLE_MODULE } from "@/test/sample-module";
import { wat } from "@/test/wat";
import { expectAccessible } from "./support/accessibility";
import { dropFiles } from "./support/drop-files";
import { expect, test } from "./support/fixtures";
import { saveFile } from "./support/save-file";

const CODE = Buffer.from(SAMPLE_MODULE);
const CHECKSUM = createHash("sha256").update(CODE).digest("hex");
const OTHER = wat('(module (func (export "other")))');

const zone = (page, label = "WASM file") => page.locator("label", { has: page.getByLabel(label) });
const card = (page, name) => page.getByRole("region", { name });

test.beforeEach(async ({ page, site }) => {
  await page.goto(site.url("/inspect/"));
});

test("names the cause of each bad drop and keeps the good file", async ({ page }) => {
  const good = saveFile("good.wasm", CODE);
  const huge = saveFile("huge.wasm", "");
  truncateSync(huge, 17_000_000);
  await dropFiles(zone(page), [good]);
  await expect(card(page, "good.wasm")).toContainText(CHECKSUM);
  // From here on, reading the huge file would give another message.
  await page.evaluate(() => {
    const read = Blob.prototype.arrayBuffer;
    Blob.prototype.arrayBuffer = function () {
      return this.size > 16e6 ? Promise.reject(new Error("read")) : read.call(this);
    };
  });

  const cases = [
    ["This is a folder", dirname(saveFile("build/inner.wasm", CODE))],
    ["You dropped 2 files", good, saveFile("second.wasm", OTHER)],
    ["17,000,000 bytes, this file is over the limit of 16 MB", huge],
    ["empty", saveFile("a.wasm", "")],
    [
      "Git LFS pointer",
      saveFile("b.wasm", `version https://git-lfs.github.com/spec/v1\noid sha256:${CHECKSUM}\n`),
    ],
    ["HTML page", saveFile("c.wasm", "<!doctype html><title>Sign in</title>")],
    ["gzip", saveFile("d.wasm", gzipSync(CODE))],
    ["truncated", saveFile("e.wasm", CODE.subarray(0, 200))],
    ["saved as text", saveFile("f.wasm", CODE.toString("utf8"))],
    ["WASI build", saveFile("g.wasm", wat('(module (import "wasi_snapshot_preview1" "fd_write" (func)))'))],
  ];
  const alert = page.getByRole("main").getByRole("alert");
  for (const [cause, ...paths] of cases) {
    await dropFiles(zone(page), paths);
    await expect(alert).toContainText(cause);
    await expect(card(page, "good.wasm")).toContainText(CHECKSUM);
  }
  await expectAccessible(page, "files-refused");

  await dropFiles(zone(page), [saveFile("next.wasm", OTHER)]);
  await expect(card(page, "next.wasm")).toBeVisible();
  await expect(alert).toBeHidden();
});

test("picks by keyboard, and reads the same path again after a rebuild", async ({ page }) => {
  async function pick(path) {
    // Playwright takes a moment to start intercepting the chooser, and a key press can beat it.
    const opened = page.waitForEvent("filechooser");
    await page.getByLabel("WASM file").focus();
    await expect(page.getByLabel("WASM file")).toBeFocused();
    await page.keyboard.press("Space");
    await (await opened).setFiles(path);
  }
  await pick(saveFile("contract.wasm", OTHER));
  await expect(card(page, "contract.wasm")).toContainText("other");
  await pick(saveFile("contract.wasm", CODE));
  await expect(card(page, "contract.wasm")).toContainText(CHECKSUM);
});

test("takes base64 text, and hashes what it decodes to", async ({ page }) => {
  await dropFiles(zone(page), [saveFile("code.txt", `${CODE.toString("base64")}\r\n`)]);
  await expect(card(page, "code.txt")).toContainText(CHECKSUM);
  await expect(page.getByText("Decoded from base64 text")).toBeVisible();
});

test("gives a match or a mismatch for a build, a checksum file or pasted text", async ({ page }) => {
  const match = page.getByText("Checksums match");
  const mismatch = page.getByText("Mismatch: this is different code");
  const pasted = page.getByLabel("Or paste a checksum");
  const own = zone(page, "Your own build");
  await dropFiles(zone(page), [saveFile("proposed.wasm", CODE)]);

  await pasted.fill(` "${hexToBase58(CHECKSUM)}" `);
  await expect(match).toBeVisible();

  await pasted.fill(CHECKSUM.slice(0, 63));
  await expect(pasted).toHaveAccessibleDescription(/63 of 64 hex digits.*never a match/);
  await expect(match.or(mismatch)).toBeHidden();

  await dropFiles(own, [saveFile("mine.wasm", OTHER)]);
  await expect(mismatch).toBeVisible();
  await expect(pasted).toHaveValue("");
  await expectAccessible(page, "files-mismatch");

  const rows = [
    `SHA256  ${"A".repeat(64)}  C:\\out\\v1.wasm`,
    `SHA256  ${CHECKSUM.toUpperCase()}  C:\\out\\v2.wasm`,
  ];
  const table = ["\ufeff", "Algorithm  Hash  Path", "---------  ----  ----", ...rows].join("\r\n");
  await dropFiles(own, [saveFile("hashes.txt", Buffer.from(table, "utf16le"))]);
  await expect(page.getByRole("status").filter({ has: match })).toContainText(
    "on the line for C:\\out\\v2.wasm",
  );
  await expectAccessible(page, "files-match");

  await test.step("a match does not outlive the checksum that it was with", async () => {
    await dropFiles(zone(page), [saveFile("replaced.wasm", OTHER)]);
    await expect(mismatch).toBeVisible();
    await expect(match).toBeHidden();
  });
});
