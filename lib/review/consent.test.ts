import { expect, test } from "vitest";
import { consentAtOnce, findLapse, weighConsent } from "./consent";

const route = { kind: "route", subject: "one", objection: null, warnings: [], reviewed: true };

function weigh({ live = "aa", concerns = ["One key"], stop = null, ...deed } = {}) {
  const verdict = stop ? { allowed: false, reason: stop } : { allowed: true };
  return weighConsent(
    { ...route, ...deed },
    {
      contract: { account: { checksum: live } },
      actor: "ann",
      review: { verdict, acknowledgements: concerns },
    },
  );
}

test("the review has a say only in what puts code on its way", () => {
  expect(weigh({ stop: "Blocked." })).toMatchObject({ objection: "Blocked.", concerns: ["One key"] });
  expect(weigh({ stop: "Blocked.", objection: "Not an owner." }).objection).toBe("Not an owner.");
  expect(weigh({ stop: "Blocked.", reviewed: false })).toMatchObject({ objection: null, concerns: [] });
  expect(findLapse(weigh({ reviewed: false }), weigh({ reviewed: false, live: "bb" }))).toBeNull();
});

test.each([
  [{ subject: "two" }, "changed", /changed after you looked/],
  [{ live: "bb" }, "changed", /live code changed/],
  [{ concerns: ["One key", "No gas"] }, "unacknowledged", /concern: No gas/],
  [{ warnings: ["It decides."] }, "unacknowledged", /It decides/],
  [{ stop: "Blocked." }, "objection", /Blocked/],
])("what was shown lapses with %j", (change, cause, reason) => {
  expect(findLapse(weigh(), weigh(change))).toEqual({ cause, reason: expect.stringMatching(reason) });
});

test("what was shown holds while nothing is added to it", () => {
  expect(findLapse(weigh(), weigh())).toBeNull();
  expect(findLapse(weigh({ warnings: ["Early."] }), weigh({ concerns: [] }))).toBeNull();
});

test("one yes covers warnings but no blocker, and under strict only the checks that are named", () => {
  const allowed = (level, options) =>
    consentAtOnce(
      { findings: [{ id: "gas", level, title: "Gas", detail: "" }], comparison: "match" },
      options,
    ).allowed;
  expect(allowed("warning", {})).toBe(true);
  expect(allowed("warning", { strict: true })).toBe(false);
  expect(allowed("warning", { strict: true, allow: ["gas"] })).toBe(true);
  expect(allowed("blocker", { allow: ["gas"] })).toBe(false);
});
