import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesEqual, fromBase64, toBase64 } from "./bytes";
import { parseJson, stringifyJson } from "./json";

test("nanoseconds keep every digit, both ways", () => {
  const text =
    '{"at":1797731218123456789,"list":[-9007199254740993,9007199254740991,1.5],"text":":1797731218123456789"}';
  expect(parseJson(text)).toEqual({
    at: 1797731218123456789n,
    list: [-9007199254740993n, 9007199254740991, 1.5],
    text: ":1797731218123456789",
  });
  expect(stringifyJson(parseJson(text))).toBe(text);
  expect(parseJson(" 1797731218123456789")).toBe(1797731218123456789n);
});

test("base64 agrees with Node's, across the size of a chunk", () => {
  const agrees = (bytes) =>
    toBase64(bytes) === Buffer.from(bytes).toString("base64") &&
    bytesEqual(fromBase64(toBase64(bytes)), bytes);
  fc.assert(fc.property(fc.uint8Array({ maxLength: 20_000, size: "max" }), agrees), { seed: 1, numRuns: 20 });
  expect(() => fromBase64("not base64!")).toThrow();
});
