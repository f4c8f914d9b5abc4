import { expect, test } from "vitest";
import { parseViewRequest } from "./view-request";

test("a view is trimmed, and no arguments are an empty object", () => {
  expect(parseViewRequest(" get_messages ", " ")).toEqual({ method: "get_messages", args: "{}" });
  expect(parseViewRequest("f", '{"n": 18446744073709551615}').args).toContain("18446744073709551615");
});

test.each([
  ["", "{}", "INVALID_METHOD"],
  ["get\u200b", "{}", "INVALID_METHOD"],
  ["get", "{“limit”: 1}", "INVALID_JSON"],
])("%j with %j is refused as %s", (method, args, code) => {
  expect(() => parseViewRequest(method, args)).toThrow(expect.objectContaining({ code }));
});
