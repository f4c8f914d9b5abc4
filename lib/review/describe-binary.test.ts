import { expect, test } from "vitest";
import { ONE_NEAR } from "@/lib/near/units";
import { wat } from "@/test/wat";
import { describeBinary, describeChanges } from "./describe-binary";

/** A module whose methods each return a constant. */
function answering(answers: Record<string, string>) {
  const methods = Object.entries(answers).map(
    ([name, text], index) => `(data (i32.const ${index * 200_000}) ${JSON.stringify(text)})
      (func (export "${name}") (call $return (i64.const ${text.length}) (i64.const ${index * 200_000})))`,
  );
  return wat(
    `(module (import "env" "value_return" (func $return (param i64 i64))) (memory 16) ${methods.join("")})`,
  );
}

const withMetadata = (text: string) => describeBinary(answering({ contract_source_metadata: text }));

test("metadata comes from running the binary's own view", async () => {
  const claim = {
    version: "2.1.0",
    link: "https://example.com/book",
    standards: [{ standard: "nep330", version: "1.2.0" }],
    build_info: {
      build_environment: "image:1",
      source_code_snapshot: "git+x#1",
      build_command: ["cargo", "near"],
    },
  };
  expect((await withMetadata(JSON.stringify(claim))).metadata).toEqual({
    version: "2.1.0",
    link: "https://example.com/book",
    standards: ["nep330 1.2.0"],
    build: { environment: "image:1", source: "git+x#1", command: "cargo near" },
    buildInfo: claim.build_info,
  });
});

test("fields of the wrong type are left out, and long ones cut", async () => {
  const { metadata } = await withMetadata(
    JSON.stringify({ version: 2, link: "x".repeat(5000), standards: [7, null] }),
  );
  expect(metadata).toEqual({ version: null, link: "x".repeat(2000), standards: [], build: null });
});

test.each([
  ["<html>", /not JSON/],
  ["null", /not a JSON object/],
  [" ".repeat(100_001), /over 100 kB/],
])("an unreadable answer is told apart from none (%#)", async (text, why) => {
  expect(await withMetadata(text)).toMatchObject({
    metadata: null,
    unreadable: [expect.stringMatching(why)],
  });
});

test("a view that never ends is stopped by gas, and invalid code is not run", async () => {
  const endless = await describeBinary(
    wat('(module (func (export "contract_source_metadata") (loop (br 0))))'),
  );
  expect(endless.unreadable).toEqual([expect.stringMatching(/gas/)]);
  expect(await describeBinary(Uint8Array.of(1, 2, 3))).toMatchObject({
    inspection: { valid: false },
    metadata: null,
    unreadable: [],
  });
});

test("two embedded ABIs give the changes in arguments, and the size gives the cost", async () => {
  const withArgument = (name: string) => {
    const params = { serialization_type: "json", args: [{ name, type_schema: { type: "string" } }] };
    return answering({
      __contract_abi: JSON.stringify({ body: { functions: [{ name: "send", kind: "call", params }] } }),
      send: "",
    });
  };
  const { comparison, storageCostChange } = await describeChanges(
    withArgument("to"),
    withArgument("receiver"),
  );
  expect(comparison.abiChanges).toEqual([
    { method: "send", changes: expect.arrayContaining([expect.stringContaining("receiver")]) },
  ]);
  expect(storageCostChange).toBe((BigInt(comparison.sizeChange) * ONE_NEAR) / 100_000n);
  expect(comparison.sizeChange).toBeGreaterThan(0);
});
