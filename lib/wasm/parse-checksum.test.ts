import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toBase58 } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { matchChecksum, parseChecksums } from "./parse-checksum";

const digest = (text, algorithm = "sha256") => createHash(algorithm).update(text).digest();
const BYTES = digest("guest book");
const HEX = BYTES.toString("hex");
const UPPER = HEX.toUpperCase();
const BASE58 = toBase58(BYTES);
const BASE64 = BYTES.toString("base64");
const OTHER = digest("another").toString("hex");
const grouped = (text, size, gap = " ") => text.match(new RegExp(`.{1,${size}}`, "g")).join(gap);

function matches(text, expected = HEX) {
  try {
    return matchChecksum(parseChecksums(text), expected) !== null;
  } catch (error) {
    if (error instanceof AirlockError) return false;
    throw error;
  }
}

it.each([
  HEX,
  UPPER,
  `0x${HEX}`,
  `0X${UPPER}`,
  `sha256:${HEX}`,
  `SHA-256: ${HEX}`,
  `sha256=${HEX}`,
  `  "${HEX}"\n`,
  `“${HEX}”`,
  `\`${HEX}\``,
  `\u200b${HEX}\u00a0`,
  `The checksum is ${HEX}.`,
  grouped(HEX, 8),
  grouped(UPPER, 2, ":"),
  grouped(HEX, 40, "\r\n"),
  BASE58,
  ` '${BASE58}' `,
  grouped(BASE58, 4),
  `"code_hash": "${BASE58}",`,
  BASE64,
  `sha256-${BASE64}`,
  BYTES.toString("base64url"),
  `${HEX}  -`,
  ` - SHA-256 checksum hex : ${HEX}\n - SHA-256 checksum bs58: ${BASE58}\n`,
])("reads %j", (text) => {
  expect(parseChecksums(text)).toEqual([{ checksum: HEX, name: null }]);
});

describe.each([
  ["sha256sum", `${HEX}  out/café v2.wasm\n`],
  ["sha256sum --binary", `${HEX} *out/café v2.wasm\n`],
  ["sha256sum, escaping", `\\${HEX}  out/café v2.wasm\n`],
  ["shasum --tag", `SHA256 (out/café v2.wasm) = ${HEX}\n`],
  ["openssl", `SHA2-256(out/café v2.wasm)= ${HEX}\n`],
  [
    "certutil",
    `SHA256 hash of out/café v2.wasm:\n${HEX}\nCertUtil: -hashfile command completed successfully.\n`,
  ],
  ["an older certutil", `SHA256 hash of file out/café v2.wasm:\n${grouped(HEX, 2)}\n`],
  [
    "Get-FileHash",
    `\nAlgorithm  Hash   Path\n---------  ----   ----\nSHA256     ${UPPER}   out/café v2.wasm\n\n`,
  ],
  ["Format-List", `\nAlgorithm : SHA256\nHash      : ${UPPER}\nPath      : out/café v2.wasm\n`],
  ["Export-Csv", `#TYPE FileHash\n"Algorithm","Hash","Path"\n"SHA256","${UPPER}","out/café v2.wasm"\n`],
])("the output of %s", (_tool, text) => {
  const windows = text.replaceAll("\n", "\r\n");
  it.each([
    ["pasted", text],
    ["in UTF-8 with a mark", Buffer.from(`\ufeff${windows}`)],
    ["in UTF-16", Buffer.from(`\ufeff${windows}`, "utf16le")],
    ["in big-endian UTF-16 without a mark", Buffer.from(windows, "utf16le").swap16()],
    ["in Windows-1252", Buffer.from(windows, "latin1")],
  ])("%s", (_form, input) => {
    expect(parseChecksums(input)).toEqual([{ checksum: HEX, name: "out/café v2.wasm" }]);
  });
});

it("finds the line that matches among several", () => {
  const entries = parseChecksums(`${OTHER}  v1.wasm\n${HEX}  v2.wasm\n`);
  expect(matchChecksum(entries, UPPER)).toEqual({ checksum: HEX, name: "v2.wasm" });
  expect(matchChecksum(entries, "0".repeat(64))).toBeNull();
});

it.each([
  `${OTHER}  ${HEX}`,
  `${OTHER}  ${HEX}.wasm`,
  `${OTHER.slice(0, 32)}  ${HEX}`,
  `SHA256 (${HEX}) = ${OTHER}`,
  `SHA256 hash of ${HEX}:\n${OTHER}`,
  `Hash : ${OTHER}\nPath : ${HEX}`,
  `$ sha256sum ${HEX}.wasm\n${OTHER}  ${HEX}.wasm`,
  `$ sha256sum ${HEX}\n${OTHER}  ${HEX}`,
])("does not take a file's name for its checksum in %j", (text) => {
  expect(matches(text)).toBe(false);
});

it.each([
  ["PARTIAL_CHECKSUM", HEX.slice(0, 63)],
  ["PARTIAL_CHECKSUM", `${HEX.slice(0, 8)}…${HEX.slice(-8)}`],
  ["PARTIAL_CHECKSUM", `SHA256  ${UPPER.slice(0, 40)}...  C:\\out\\v2.wasm`],
  ["PARTIAL_CHECKSUM", BASE58.slice(0, 30)],
  ["WRONG_ALGORITHM", `${digest("", "md5").toString("hex")}  v2.wasm`],
  ["WRONG_ALGORITHM", `SHA1 hash of v2.wasm:\n${digest("", "sha1").toString("hex")}`],
  ["WRONG_ALGORITHM", `${HEX}${OTHER}`],
  ["WRONG_ALGORITHM", `${HEX}0`],
  ["NO_CHECKSUM", ""],
  ["NO_CHECKSUM", "see the notes that were sent over yesterday at seven"],
])("gives %s for %j", (code, text) => {
  expect(() => parseChecksums(text)).toThrow(expect.objectContaining({ code, hint: expect.any(String) }));
});

it("matches every whole spelling of any checksum, and no part of one", () => {
  const property = fc.property(fc.uint8Array({ minLength: 32, maxLength: 32 }), fc.nat(), (seed, cut) => {
    const bytes = digest(seed);
    const expected = bytes.toString("hex");
    const unpadded = bytes.toString("base64").slice(0, -1);
    expect(matches(`${unpadded}=`, expected)).toBe(true);
    for (const text of [expected, toBase58(bytes), unpadded, bytes.toString("base64url")]) {
      const kept = cut % text.length;
      expect(matches(text, expected)).toBe(true);
      expect(matches(`${text}  v2.wasm`, expected)).toBe(true);
      expect(matches(grouped(text, 4), expected)).toBe(true);
      expect(matches(text.slice(0, kept), expected)).toBe(false);
      expect(matches(text.slice(kept + 1), expected)).toBe(false);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
