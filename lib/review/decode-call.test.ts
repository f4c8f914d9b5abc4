import fc from "fast-check";
import { expect, test } from "vitest";
import { utf8Encode } from "@/lib/near/bytes";
import { decodeCall } from "./decode-call";

const decode = (args: string | number[]) =>
  decodeCall({
    method: "migrate",
    gas: 1n,
    args: typeof args === "string" ? utf8Encode(args) : Uint8Array.from(args),
  });

test("JSON is laid out with its numbers and repeated keys as they are sent", () => {
  expect(decode('{"to":"a:{,","to":[ ],"n":340282366920938463463374607431768211455}')).toMatchObject({
    encoding: "json",
    args: '{\n  "to": "a:{,",\n  "to": [ ],\n  "n": 340282366920938463463374607431768211455\n}',
  });
});

test("laying JSON out never changes what it means", () => {
  const text = fc.string({ unit: "grapheme-ascii" });
  const property = fc.property(fc.jsonValue({ stringUnit: text }), (value) => {
    const json = JSON.stringify(value);
    expect(decode(json).args).toBe(JSON.stringify(JSON.parse(json), null, 2));
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});

test("other arguments are text or hex, with hidden characters shown", () => {
  expect(decode("")).toMatchObject({ encoding: "none", args: "" });
  expect(decode("{'a': \u202e1}")).toMatchObject({ encoding: "text", args: "{'a': ⟨U+202E⟩1}" });
  expect(decode([2, 0, 0, 0, 104, 105])).toMatchObject({ encoding: "hex", args: "020000006869" });
  expect(decode([0xff, 0x7b])).toMatchObject({ encoding: "hex", args: "ff7b" });
});
