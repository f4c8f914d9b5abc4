import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { afterEach, expect, it, vi } from "vitest";
import { transactionSize } from "@/lib/near/cost";
import { SAMPLE_MODULE } from "@/test/sample-module";
import { wat } from "@/test/wat";
import { sha256Hex } from "./checksum";
import { checkFileSize, MAX_FILE_BYTES, readWasm } from "./intake";
import { findOversize } from "./oversize";
import { readReference } from "./read-reference";

const CODE = Buffer.from(SAMPLE_MODULE);
const CHECKSUM = createHash("sha256").update(CODE).digest("hex");
const BASE64 = CODE.toString("base64");
const WRAPPED = BASE64.replace(/.{64}/g, "$&\r\n");
const LATIN1 = CODE.toString("latin1");

afterEach(() => vi.unstubAllGlobals());

it("takes a binary as it is", () => {
  expect(readWasm(SAMPLE_MODULE)).toEqual({ code: SAMPLE_MODULE });
});

it.each([
  ["on one line", `${BASE64}\n`],
  ["wrapped", WRAPPED],
  ["for URLs", CODE.toString("base64url")],
  ["in quotes", ` "${BASE64}"`],
  ["as a data URL", `data:application/wasm;base64,${BASE64}`],
  ["by certutil", `-----BEGIN CERTIFICATE-----\r\n${WRAPPED}\r\n-----END CERTIFICATE-----\r\n`],
  [
    "in a node's reply",
    JSON.stringify({ result: { code_base64: BASE64, hash: "x" } }).replaceAll("/", "\\/"),
  ],
  ["in UTF-16", Buffer.from(`\ufeff${WRAPPED}`, "utf16le")],
])("takes base64 %s, and says so", (_form, file) => {
  const { code, note } = readWasm(Buffer.from(file));
  expect(Buffer.from(code)).toEqual(CODE);
  expect(note).toContain("base64");
});

it.each([
  ["EMPTY_FILE", "empty", ""],
  ["EMPTY_FILE", "empty", "\ufeff\r\n"],
  [
    "LFS_POINTER",
    "Git LFS",
    `version https://git-lfs.github.com/spec/v1\noid sha256:${CHECKSUM}\nsize 400\n`,
  ],
  ["HTML_PAGE", "HTML", `\n\n<!DOCTYPE html><a href="data:;base64,${BASE64}">`],
  ["ARCHIVE", "zip", Buffer.concat([Buffer.from("PK\x03\x04"), CODE])],
  ["ARCHIVE", "gzip", gzipSync(CODE)],
  ["ARCHIVE", "tar", `${"v2.wasm".padEnd(257, "\0")}ustar`],
  ["NATIVE_BUILD", "processor", "\x7fELF\x02\x01"],
  ["WASM_TEXT", "text format", "(module)"],
  ["NOT_WASM", "header", '{"schema_version": "0.4.0"}'],
  ["LINK_AS_TEXT", "points to ../../res/app v2.wasm", "../../res/app v2.wasm"],
  ["LINK_AS_TEXT", "points to app-1.2.wasm", "app-1.2.wasm"],
  [
    "LINK_AS_TEXT",
    "points to ../app",
    Buffer.concat([Buffer.from("!<symlink>"), Buffer.from("\ufeff../app\0", "utf16le")]),
  ],
  ["LINK_AS_TEXT", "git-annex", `/annex/objects/SHA256E-s400--${CHECKSUM}.wasm\n`],
  ["SHORTCUT", "shortcut", "L\0\0\0\x01\x14\x02\0\0\0"],
  ["NOT_WASM", "error message", "404: Not Found"],
  ["NOT_WASM", "web address", "https://example.org/app.wasm\n"],
  ["NOT_WASM", "holds a checksum", `${CHECKSUM}  app.wasm\n`],
  ["NOT_WASM", "holds a key", '{"private_key": "ed25519:abc"}'],
  ["NOT_WASM", "in hex", CODE.toString("hex")],
  ["NOT_WASM", 'says "built by CI"', "built by CI\n"],
  ["NOT_WASM", "It is text.", "word ".repeat(12)],
  ["TRUNCATED", "truncated", CODE.subarray(0, 3)],
  ["TRUNCATED", "truncated", Buffer.from(CODE.subarray(0, 300).toString("base64"))],
  ["BAD_BASE64", "damaged", `${BASE64.slice(0, 100)}…`],
  ["CORRUPT", "damaged", Buffer.concat([CODE, Buffer.from("trailer")])],
  ["SAVED_AS_TEXT", "re-encoded", CODE.toString("utf8")],
  ["SAVED_AS_TEXT", "re-encoded", LATIN1],
  ["SAVED_AS_TEXT", "line endings", Buffer.from(LATIN1.replaceAll("\n", "\r\n"), "latin1")],
  ["SAVED_AS_TEXT", "line break", Buffer.from(`${LATIN1}\n`, "latin1")],
  ["SAVED_AS_TEXT", "header", Buffer.from(`\ufeff${LATIN1}`, "utf16le")],
  ["SAVED_AS_TEXT", "header", Buffer.from(LATIN1.replaceAll("\0", " "), "latin1")],
  ["WASI_BUILD", "WASI", wat('(module (import "wasi_snapshot_preview1" "fd_write" (func)))')],
])("gives %s, naming %j", (code, words, file) => {
  expect(() => readWasm(Buffer.from(file))).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(words), hint: expect.any(String) }),
  );
});

it("calls a file truncated wherever it was cut, once it has declared its functions", () => {
  const functionsDeclared = CODE.indexOf("storage_write") + "storage_write".length + 3;
  for (let length = functionsDeclared; length < CODE.length; length++) {
    expect(() => readWasm(CODE.subarray(0, length)), `at ${length}`).toThrow("truncated");
  }
});

it("refuses a size over the limit", () => {
  expect(() => checkFileSize(MAX_FILE_BYTES)).not.toThrow();
  expect(() => checkFileSize(MAX_FILE_BYTES + 1)).toThrow("over the limit of 16 MB");
  expect(() => readWasm(new Uint8Array(MAX_FILE_BYTES + 1))).toThrow("over the limit");
});

it("says that no transaction can carry code exactly when the smallest deploy is too large", () => {
  const deploy = { signerId: "aa", receiverId: "aa", actions: [{ type: "deploy", code: CODE }] };
  expect(findOversize(CODE.length, transactionSize(deploy))).toBeNull();
  expect(findOversize(CODE.length + 1, transactionSize(deploy))?.message).toMatch(
    /^No transaction .* 1 byte over/,
  );
});

it("hashes with and without crypto.subtle", async () => {
  expect(await sha256Hex(CODE)).toBe(CHECKSUM);
  vi.stubGlobal("crypto", {});
  expect(await sha256Hex(CODE)).toBe(CHECKSUM);
});

it("reads a reference as a build or as checksums, and never hashes anything else", async () => {
  expect(await readReference(CODE)).toEqual({ code: CODE, entries: [{ checksum: CHECKSUM, name: null }] });
  expect(await readReference(Buffer.from(`${CHECKSUM}  v2.wasm`))).toEqual({
    entries: [{ checksum: CHECKSUM, name: "v2.wasm" }],
  });
  await expect(readReference(gzipSync(CODE))).rejects.toThrow("gzip");
  await expect(readReference(Buffer.from("some notes"))).rejects.toThrow("neither");
});
