import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mutationsOf } from "@/test/mutations";
import { MAX_ABI_BYTES, readAbi } from "./abi";
import { compareAbi } from "./compare-abi";

/** Three views that take an account_id, as libzstd compresses them. */
const COMPRESSED = Buffer.from(
  "KLUv/WC4AEUEAFJJGxeQOwcgWmtr8Sm4TSYWb7LL/8uO5usflDEGbrlpvUu7N0ExBjF+MXOvD/OabKE6HX1g6fHSlNLl9Ojc2nh+FeclfRiizG0f5jtRp8rRm2XM8wOz4+irWBEV0tv1/CbKh0C+ubGneCEO887QhMMHAJNhqQ48jOIc5vyu0nNqfVVccIYgRAE=",
  "base64",
);

const documentOf = (functions, definitions = {}) =>
  JSON.stringify({ body: { functions, root_schema: { definitions } } });
const abiOf = (...parts) => readAbi(Buffer.from(documentOf(...parts)));
const method = (args, more = {}, serialization_type = "json") => ({
  name: "post",
  kind: "call",
  params: {
    serialization_type,
    args: Object.entries(args).map(([name, type_schema]) => ({ name, type_schema })),
  },
  ...more,
});
const STRING = { type: "string" };
const ref = (name) => ({ $ref: `#/definitions/${name}` });

/** A zstd frame that asks for a window of 1 GiB: `text`, then `runs` blocks of 128 KiB of spaces. */
function frame(text, runs) {
  const block = (size, type, isLast) => [
    ...new Uint8Array(Uint32Array.of((size << 3) | (type << 1) | isLast).buffer, 0, 3),
  ];
  const spaces = Array.from({ length: runs }, (_, index) => [...block(131_072, 1, index === runs - 1), 0x20]);
  return Uint8Array.from([
    0x28,
    0xb5,
    0x2f,
    0xfd,
    0,
    20 << 3,
    ...block(text.length, 0, false),
    ...Buffer.from(text),
    ...spaces.flat(),
  ]);
}

describe("reading", () => {
  it("decompresses", () => {
    const { functions } = readAbi(COMPRESSED);
    expect(functions.map(({ name }) => name)).toEqual(["get_balance", "get_messages", "get_owner"]);
    expect(functions[2]).toMatchObject({
      traits: ["view"],
      args: [{ name: "account_id", type: { label: "string" } }],
    });
  });

  it("stops at the limit, compressed or not", () => {
    expect(readAbi(frame(documentOf([]), 15)).functions).toEqual([]);
    expect(() => readAbi(frame(documentOf([]), 500))).toThrow("over the limit of 2 MB");
    expect(() => readAbi(Buffer.from(documentOf([]).padEnd(MAX_ABI_BYTES + 1)))).toThrow("over the limit");
  });

  it.each([
    ["other JSON", "[1]"],
    [
      "a type nested without end",
      documentOf([method({ a: "X" })]).replace('"X"', "[".repeat(1e5) + "]".repeat(1e5)),
    ],
  ])("refuses %s", (_name, text) => {
    expect(() => readAbi(Buffer.from(text))).toThrow(expect.objectContaining({ code: "BAD_ABI" }));
  });

  it("reads or refuses any mutation", () => {
    const property = fc.property(mutationsOf(COMPRESSED), (bytes) => {
      try {
        readAbi(bytes);
      } catch (error) {
        expect(error.code).toBe("BAD_ABI");
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("comparing", () => {
  const changesOf = (before, after) =>
    compareAbi(abiOf([before]), abiOf([after])).flatMap(({ changes }) => changes);

  it("names added, removed and retyped arguments, traits and results", () => {
    const before = method({ text: STRING, to: ref("AccountId") }, { modifiers: ["private"] });
    const after = method(
      { text: { type: "array", items: STRING }, limit: { type: ["integer", "null"], format: "uint32" } },
      { modifiers: ["payable"], result: { type_schema: { type: "boolean" } } },
    );
    expect(changesOf(before, after)).toEqual([
      "is now payable",
      "is no longer private",
      'argument "text" changes from string to string[]',
      'takes a new argument "limit" (uint32 | null)',
      'no longer takes "to"',
      "its result changes from nothing to boolean",
    ]);
  });

  it("ignores prose, and the order of arguments unless they are Borsh", () => {
    const [ab, ba] = [
      { a: STRING, b: STRING },
      { b: { description: "Second", ...STRING }, a: STRING },
    ];
    expect(changesOf(method(ab), method(ba))).toEqual([]);
    expect(changesOf(method(ab, {}, "borsh"), method(ba, {}, "borsh"))).toEqual([
      "takes its arguments in another order",
    ]);
    expect(changesOf(method(ab), method(ab, {}, "borsh"))).toEqual([
      "takes its arguments as borsh instead of json",
    ]);
  });

  it("follows a change through definitions, even ones that refer to each other", () => {
    const withMessage = (properties) =>
      abiOf([method({ thread: ref("Thread") })], {
        Thread: { properties: { first: ref("Message"), next: ref("Thread") } },
        Message: { properties },
      });
    expect(compareAbi(withMessage({ text: STRING }), withMessage({ text: STRING, title: STRING }))).toEqual([
      { method: "post", changes: ['argument "thread" depends on Message, whose definition changes'] },
    ]);
  });
});
