import { expect, test } from "vitest";
import { policyConcerns } from "./policy-concerns";

const before = {
  maintainers: ["m.near"],
  owners: ["a.near", "b.near", "c.near"],
  cooldownMs: 1000,
  threshold: 2,
  rejectionsNeeded: 1,
  expiryMs: null,
  requireOneYocto: true,
};

test.each([
  [{ owners: ["b.near", "c.near", "d.near"] }, /removes me/],
  [{ owners: ["a.near", "d.near", "e.near"] }, /misspelt.*d\.near, e\.near/],
  [{ threshold: 3 }, /one lost key/],
  [{ threshold: 1 }, /Fewer approvals/],
  [{ cooldownMs: 999 }, /shorter/],
  [{ cooldownMs: 0 }, /no cooldown/],
  [{ requireOneYocto: false }, /function-call key/],
])("%j is a concern", (change, words) => {
  expect(policyConcerns(before, { ...before, ...change }, "a.near", [])).toEqual([
    expect.stringMatching(words),
  ]);
});

test("a policy that guards more raises none", () => {
  const after = { ...before, owners: [...before.owners, "d.near"], threshold: 3, cooldownMs: 2000 };
  expect(policyConcerns(before, after, "a.near", [])).toEqual([]);
});

test("a member without an account is named, and a failed look-up is no pass", () => {
  expect(policyConcerns(before, before, "a.near", ["c.near"])).toEqual([
    expect.stringMatching(/no account.*c\.near/),
  ]);
  expect(policyConcerns(before, before, "a.near")).toEqual([expect.stringMatching(/could not be checked/)]);
});
