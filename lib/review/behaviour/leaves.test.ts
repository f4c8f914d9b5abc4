import { expect, test } from "vitest";
import { utf8Encode } from "@/lib/near/bytes";
import { isVersion, lostValues } from "./leaves";

test.each([
  ['[{"a":1}]', '[{"b":2,"a":1}]', []],
  ['{"a":1}', '{"a":"1"}', []],
  ['{"a":1}', '{"b":1}', []],
  ['{"a":1,"b":null}', '{"a":1}', []],
  ['[{"id":1},{"id":2}]', '[{"id":2},{"id":1}]', []],
  ['["{\\"a\\":1}",0]', '["{\\"a\\":1,\\"b\\":2}",0]', []],
  ['{"council":["ann","bob"]}', '{"council":["bob","ann"]}', []],
  ['[{"in":["a","d"]},{"in":["b","c"]}]', '[{"in":["d","a"]},{"in":["b","c"]}]', []],
  ['[["ann","bob"]]', '[["bob","ann"]]', ["[0][0]", "[0][1]"]],
  ['["5","7"]', '["7","5"]', ["[0]", "[1]"]],
  ['{"a":1,"b":2}', '{"a":2,"b":1}', [".a", ".b"]],
  ['{"a":1,"b":2}', '{"a":1}', [".b"]],
  ['["owner"]', '["owner","intruder"]', [".length"]],
  ['{"supply":100000000000000000001}', '{"supply":100000000000000000002}', [".supply"]],
  ["not json", "not json either", [""]],
])("%s to %s loses %j", (before, after, paths) => {
  expect(lostValues(utf8Encode(before), utf8Encode(after)).map(({ path }) => path)).toEqual(paths);
});

test.each([
  [{ path: "", before: "1.0.0", after: "1.1.0" }, "about", true],
  [{ path: ".version", before: "1", after: "2" }, "info", true],
  [{ path: "", before: "1", after: "2" }, "get_version", true],
  [{ path: ".conversion_rate", before: "1", after: "2" }, "info", false],
  [{ path: ".price", before: "1.5", after: "2.5" }, "info", false],
])("%j of %s is a version: %s", (change, method, expected) => {
  expect(isVersion(change, method)).toBe(expected);
});
