import { expect, test } from "vitest";
import { concernsOf, gateSigning, notReviewed } from "./gate";

const finding = (level, detail = "Why.") => ({ id: level, level, title: `A ${level}`, detail });
const keysOf = (input) => concernsOf(input).map(({ key }) => key);
const initCall = { method: "migrate", args: Uint8Array.of(1), gas: 5n };
const shown = {
  id: 1,
  checksum: "aa",
  proposedAtNs: 1n,
  readyAtNs: 2n,
  leavesGovernance: false,
  initCall,
  approvals: [],
};

test("passes and notes need nothing", () => {
  for (const comparison of ["match", "not-needed"]) {
    expect(
      gateSigning({ findings: [finding("pass"), finding("note")], comparison, acknowledged: [] }),
    ).toEqual({ allowed: true });
  }
});

test.each([
  [{ findings: [finding("warning")], comparison: "match" }, /A warning/],
  [{ findings: [finding("skipped")], comparison: "match" }, /A skipped/],
  [{ findings: [notReviewed("Cancelled.")], comparison: "match" }, /Nothing was checked/],
  [{ findings: [], comparison: "none" }, /not compared/],
])("%j is signed only once it is acknowledged", (input, reason) => {
  expect(gateSigning({ ...input, acknowledged: [] })).toEqual({
    allowed: false,
    reason: expect.stringMatching(reason),
  });
  expect(gateSigning({ ...input, acknowledged: keysOf(input) }).allowed).toBe(true);
});

test("checks that were skipped for one reason are acknowledged together", () => {
  const skipped = (question, detail) => ({
    id: question,
    level: "skipped",
    title: `Not checked: whether ${question}`,
    detail,
  });
  const findings = [
    skipped("a", "No history."),
    skipped("b", "No keys."),
    skipped("c", "No history."),
    finding("warning", "No history."),
  ];
  expect(concernsOf({ findings, comparison: "match" }).map(({ title }) => title)).toEqual([
    "Not checked: whether a; whether c",
    "Not checked: whether b",
    "A warning",
  ]);
});

test("an acknowledgement covers one concern, in the words that it had", () => {
  const input = { findings: [finding("warning", "It sends 1 NEAR.")], comparison: "match" };
  const acknowledged = keysOf(input);
  expect(gateSigning({ ...input, acknowledged, comparison: "none" }).allowed).toBe(false);
  expect(
    gateSigning({ ...input, acknowledged, findings: [finding("warning", "It sends 9 NEAR.")] }).allowed,
  ).toBe(false);
});

test.each([
  [{ findings: [finding("warning"), finding("blocker")], comparison: "match" }, /A blocker/],
  [{ findings: [], comparison: "mismatch" }, /does not match/],
  [{ findings: null, comparison: "match" }, /still running/],
])("%j cannot be acknowledged away", (input, reason) => {
  expect(gateSigning({ ...input, acknowledged: keysOf(input) })).toEqual({
    allowed: false,
    reason: expect.stringMatching(reason),
  });
});

test("any change of what is agreed to voids a match, and a vote does not", () => {
  const gate = (current) =>
    gateSigning({ findings: [], comparison: "match", acknowledged: [], proposal: { shown, current } });
  const calls = [
    null,
    { ...initCall, method: "m" },
    { ...initCall, args: Uint8Array.of(2) },
    { ...initCall, gas: 6n },
  ];
  const changes = [
    { id: 2 },
    { checksum: "bb" },
    { readyAtNs: 3n },
    { leavesGovernance: true },
    ...calls.map((initCall) => ({ initCall })),
  ];
  for (const current of [null, ...changes.map((change) => ({ ...shown, ...change }))]) {
    expect(gate(current)).toEqual({ allowed: false, reason: expect.stringContaining("void") });
  }
  expect(gate({ ...shown, approvals: ["bob.near"], initCall: structuredClone(initCall) }).allowed).toBe(true);
});
