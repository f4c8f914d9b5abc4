import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mutationsOf } from "@/test/mutations";
import { MAX_ABI_BYTES, readAbi } from "./abi";
import { byMethod } from "./abi-wording";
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
      'takes a new argument "limit" (uint32 | null)',
      'no longer takes "to"',
      'argument "text" changes from string to string[]',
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

  const record = (properties, required = Object.keys(properties)) => ({
    type: "object",
    properties,
    required,
  });
  const variants = (...names) => ({ type: "string", enum: names });
  const giving = (type_schema, name = "get") => ({ name, kind: "view", result: { type_schema } });

  it("tells a type once, however many methods hold it and however deep", () => {
    const withKinds = (...kinds) =>
      abiOf([method({ thread: ref("Thread") }), giving(ref("Thread")), giving(ref("Kind"), "kind")], {
        Thread: record({ kind: ref("Kind"), next: ref("Thread") }),
        Kind: variants(...kinds),
      });
    const changes = compareAbi(withKinds("Eth"), withKinds("Eth", "Sui"));
    expect(changes).toEqual([
      {
        kind: "type",
        name: "Kind",
        changes: ["gains the variant Sui"],
        impact: "may-break",
        takenBy: ["post"],
        givenBy: ["get", "kind"],
      },
    ]);
    expect(byMethod(changes).map(({ method }) => method)).toEqual(["post", "get", "kind"]);
  });

  const u = (bits) => ({ type: "integer", format: `uint${bits}` });
  it.each([
    ["gains the variant B", variants("A"), variants("A", "B"), "compatible", "may-break"],
    ["loses the variant B", variants("A", "B"), variants("A"), "breaks", "compatible"],
    [
      "gains the required field b",
      record({ a: STRING }),
      record({ a: STRING, b: STRING }),
      "breaks",
      "compatible",
    ],
    [
      "gains the optional field b",
      record({ a: STRING }),
      record({ a: STRING, b: STRING }, ["a"]),
      "compatible",
      "compatible",
    ],
    ["loses the field b", record({ a: STRING, b: STRING }), record({ a: STRING }), "may-break", "breaks"],
    [
      "field a changes from uint32 to uint64",
      record({ a: u(32) }),
      record({ a: u(64) }),
      "compatible",
      "may-break",
    ],
    [
      "field a changes from uint32 to string",
      record({ a: u(32) }),
      record({ a: STRING }),
      "breaks",
      "breaks",
    ],
    [
      "field a can now be null",
      record({ a: STRING }),
      record({ a: { type: ["string", "null"] } }, []),
      "compatible",
      "may-break",
    ],
    [
      "changes its maxLength from 9 to 5",
      { ...STRING, maxLength: 9 },
      { ...STRING, maxLength: 5 },
      "may-break",
      "compatible",
    ],
    [
      "variant A changes from string to uint8",
      { oneOf: [record({ A: STRING })] },
      { oneOf: [record({ A: u(8) })] },
      "breaks",
      "breaks",
    ],
  ])("says what it does to senders and to readers when a type %s", (text, was, now, sent, given) => {
    for (const [entry, impact] of [
      [method({ value: ref("T") }), sent],
      [giving(ref("T")), given],
    ])
      expect(compareAbi(abiOf([entry], { T: was }), abiOf([entry], { T: now }))).toMatchObject([
        { name: "T", changes: [text], impact },
      ]);
  });

  it("sees that a type which only has a new name breaks nobody", () => {
    const named = (name) => abiOf([method({ to: ref(name) })], { [name]: record({ id: STRING }) });
    expect(compareAbi(named("User"), named("Member"))).toMatchObject([
      { name: "Member", changes: ["takes the place of User"], impact: "compatible" },
    ]);
  });

  const fields = (...names) => ({ Struct: names.map((name) => [name, "u64"]) });
  const tagged = (...names) => ({
    Enum: { tag_width: 1, variants: names.map((name, tag) => [tag, name, "()"]) },
  });
  it.each([
    [["has its fields in another order"], fields("a", "b"), fields("b", "a"), "breaks"],
    [["renames the field b to c"], fields("a", "b"), fields("a", "c"), "compatible"],
    [["gains the required field b"], fields("a"), fields("a", "b"), "breaks"],
    [["gains the variant B"], tagged("A"), tagged("A", "B"), "compatible"],
    [["gains the variant B", "renumbers the variant A"], tagged("A"), tagged("B", "A"), "breaks"],
  ])("goes by place in Borsh: %s", (changes, was, now, impact) => {
    const taking = (T) => {
      const definitions = {
        T,
        "Vec<T>": { Sequence: { elements: "T", length_width: 4 } },
        u64: { Primitive: 8 },
      };
      return abiOf([method({ all: { declaration: "Vec<T>", definitions } }, {}, "borsh")]);
    };
    expect(compareAbi(taking(was), taking(now))).toMatchObject([{ name: "T", changes, impact }]);
  });

  it("gives up on types that never line up, and says so", () => {
    const list = (items) => ({ type: "array", items });
    const definitions = { T: list(list(ref("T"))) };
    expect(
      compareAbi(abiOf([giving(ref("T"))], definitions), abiOf([giving(list(ref("T")))], definitions)),
    ).toMatchObject([{ changes: ["its types are too tangled to compare"], impact: "may-break" }]);
  });
});
