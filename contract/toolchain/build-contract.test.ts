import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import loadWabt from "wabt";
import { utf8Decode } from "@/lib/near/bytes";
import { readModule } from "@/lib/wasm/read-module";
import { buildContract } from "./build-contract";
import { exampleSource, loadExample } from "./examples";
import { installTools } from "./tools";

const scratch = mkdtempSync(path.join(os.tmpdir(), "airlock-build-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Writes files into a new folder and gives the path of its main.ts. */
function project(files: Record<string, string>) {
  const folder = mkdtempSync(path.join(scratch, "project "));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  return path.join(folder, "main.ts");
}

async function buildText(source: string) {
  return utf8Decode((await buildContract({ source })).code);
}

test("builds the same bytes in another folder, with other line ends and a Babel configuration beside it", async () => {
  const read = (file: string) => readFileSync(file, "utf8").replaceAll("\n", "\r\n");
  const original = exampleSource("guestbook-v1");
  const source = project({
    "main.ts": read(original),
    "guestbook-parts.ts": read(path.join(original, "../guestbook-parts.ts")),
    ".babelrc": '{"plugins": ["missing"]}',
    "package.json": "{}",
  });
  const output = path.join(source, "../deep/er/mine.wasm");
  const { checksum } = await buildContract({ source, output, force: true });
  const here = await buildContract({ source: original, force: true });
  expect(checksum).toBe(here.checksum);
  expect(readFileSync(output).equals(here.code)).toBe(true);
});

test("gives plain WebAssembly 1.0 that imports only from NEAR and is at most 540 kB", async () => {
  const code = await loadExample("guestbook-v3");
  const later = {
    bulk_memory: false,
    sign_extension: false,
    sat_float_to_int: false,
    reference_types: false,
    multi_value: false,
    simd: false,
  };
  const parsed = (await loadWabt()).readWasm(code, later);
  expect(() => parsed.validate(later)).not.toThrow();
  expect(new Set(readModule(code).imports.map(({ module }) => module))).toEqual(new Set(["env"]));
  expect(code.length).toBeLessThanOrEqual(540_000);
});

test("skips a build whose sources are unchanged, and sees a change in an imported file", async () => {
  const source = project({
    "main.ts": 'import { word } from "./word"; export function say() { throw word; }',
    "word.ts": 'export const word = "the first word";',
  });
  expect(await buildText(source)).toContain("the first word");
  const steps: string[] = [];
  await buildContract({ source, onProgress: (step) => steps.push(step) });
  expect(steps).toEqual([]);
  writeFileSync(path.join(source, "../word.ts"), 'export const word = "the second word";');
  expect(await buildText(source)).toContain("the second word");
});

test("sees an import lead to another file: by a package's main, by a nearer file and by a link", async () => {
  const word = (text: string) => `export const word = "the ${text} word";`;
  const source = project({
    "main.ts": 'import { word } from "words"; export function say() { throw word; }',
    "node_modules/words/package.json": '{"main": "one"}',
    "node_modules/words/one.js": word("first"),
    "node_modules/words/two.js": word("second"),
    "elsewhere/package.json": '{"main": "two"}',
    "elsewhere/two.mjs": word("fourth"),
  });
  const words = path.join(source, "../node_modules/words");
  expect(await buildText(source)).toContain("the first word");
  writeFileSync(path.join(words, "package.json"), '{"main": "two"}');
  expect(await buildText(source)).toContain("the second word");
  writeFileSync(path.join(words, "two.mjs"), word("third"));
  expect(await buildText(source)).toContain("the third word");
  renameSync(words, `${words}-old`);
  symlinkSync(path.join(source, "../elsewhere"), words, "junction");
  expect(await buildText(source)).toContain("the fourth word");
});

test("reads a source that Windows saved with a byte-order mark or as UTF-16", async () => {
  const text = 'export function greet() { throw "Grüße"; }';
  const source = project({ "main.ts": text });
  const { checksum } = await buildContract({ source });
  for (const encoding of ["utf8", "utf16le"] as const) {
    writeFileSync(source, `\ufeff${text}`, encoding);
    expect((await buildContract({ source })).checksum).toBe(checksum);
  }
});

test("sees a change in a file that includeBytes reads", async () => {
  const source = project({
    "main.ts": 'export function give() { return includeBytes("./data.bin"); }',
    "data.bin": "bytes from before",
  });
  expect(await buildText(source)).toContain("bytes from before");
  writeFileSync(path.join(source, "../data.bin"), "bytes from after");
  expect(await buildText(source)).toContain("bytes from after");
});

test("uses the project's own near-sdk-js, and no second copy that a dependency brings", async () => {
  const source = project({
    "main.ts": `import { assert } from "near-sdk-js"; import { check } from "helper";
      export function run() { assert(false, ""); check(false, ""); }`,
    "node_modules/helper/package.json": '{"main": "index.js"}',
    "node_modules/helper/index.js": 'export { assert as check } from "near-sdk-js/lib/utils";',
  });
  const tools = await installTools();
  const modules = path.join(source, "../node_modules");
  for (const [folder, mark] of [
    ["", "own sdk says"],
    ["helper/node_modules", "nested sdk says"],
  ] as const) {
    const sdk = path.join(modules, folder, "near-sdk-js");
    cpSync(path.join(tools, "near-sdk-js"), sdk, { recursive: true });
    const utils = path.join(sdk, "lib/utils.js");
    writeFileSync(utils, readFileSync(utils, "utf8").replace("assertion failed", mark));
  }
  for (const name of readdirSync(tools).filter((name) => !existsSync(path.join(modules, name)))) {
    if (!name.startsWith(".")) symlinkSync(path.join(tools, name), path.join(modules, name), "junction");
  }
  const built = await buildText(source);
  expect(built).toContain("own sdk says");
  expect(built).not.toMatch(/nested sdk says|assertion failed/);
});

test.each([
  ["a syntax error", "export function a( {", "BUNDLE_FAILED", /main\.ts.*\(1:20\)/],
  ["a missing file", 'export * from "./gone";', "BUNDLE_FAILED", /gone/],
  ["a missing package", 'export { a } from "left-out";', "BUNDLE_FAILED", /left-out/],
  ["a Node module", 'export { readFileSync } from "fs";', "BUNDLE_FAILED", /'fs'/],
  ["a name the SDK lacks", 'export { nothing } from "near-sdk-js";', "BUNDLE_FAILED", /nothing/],
  ["no methods", "export const a = 1;", "NO_METHODS", /no methods/],
  ["an empty file", "", "NO_METHODS", /no methods/],
  ["a method named memory", "export function memory() {}", "RESERVED_METHOD", /memory/],
  [
    "more top-level data than a transaction holds",
    "const table = Array.from({ length: 40000 }, (_, i) => ({ i })); export function a() { throw table; }",
    "CONTRACT_TOO_LARGE",
    /top-level data take \d,\d+ kB/,
  ],
  [
    "the library's methods without updatable",
    'export * from "near-airlock/contract/methods";',
    "LOCKS_OWNERS_OUT",
    /never calls updatable/,
  ],
  ["top-level await", "await 1; export function a() {}", "CONTRACT_DOES_NOT_LOAD", /cannot compile/],
  [
    "a throw at the top level",
    'throw new Error("early"); export function a() {}',
    "CONTRACT_DOES_NOT_LOAD",
    /early/,
  ],
  [
    "a host call at the top level",
    'import { near } from "near-sdk-js"; const me = near.currentAccountId(); export function a() { throw me; }',
    "TOP_LEVEL_HOST_CALL",
    /current_account_id/,
  ],
])("names the cause of %s, and writes nothing", async (_, text, code, message) => {
  const source = project({ "main.ts": text });
  const output = path.join(source, "../out.wasm");
  await expect(buildContract({ source, output })).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
    hint: expect.any(String),
  });
  expect(existsSync(output)).toBe(false);
});

test("refuses a source that is missing or a folder, and an output that would overwrite a source", async () => {
  const source = project({ "main.ts": "export function a() {}" });
  await expect(buildContract({ source: `${source}.gone.ts` })).rejects.toMatchObject({ code: "NO_SOURCE" });
  await expect(buildContract({ source: scratch })).rejects.toMatchObject({ code: "NO_SOURCE" });
  await expect(buildContract({ source, output: source })).rejects.toMatchObject({ code: "BAD_OUTPUT" });
});
