import { expect, test } from "vitest";
import { isDeciding, tally } from "./tally";

const majority = { tokenWeighted: false, quorum: 0n, threshold: [1n, 2n] };
const role = (name, members, votes = {}, permissions = ["*:*"]) => ({
  name,
  members,
  permissions,
  votePolicies: { call: { ...majority, ...votes } },
});
const daoOf = (...roles) => ({ roles, viewer: "a", viewerStake: 30n, totalStake: 100n });
const proposal = (counts = []) => ({ label: "call", counts, votes: [] });

test.each([
  [{}, 3n],
  [{ threshold: [1n, 1n] }, 4n],
  [{ threshold: 2n }, 2n],
  [{ threshold: 9n }, 4n],
  [{ quorum: 6n }, 6n],
  [{ tokenWeighted: true }, 51n],
])("a council of four under %o needs %d", (votes, needed) => {
  expect(tally(daoOf(role("council", ["a", "b", "c", "d"], votes)), proposal())[0].needed).toBe(needed);
});

test("everyone's votes, and those of a role without the permission, decide nothing", () => {
  const dao = daoOf(role("all", "everyone"), role("payroll", ["a"], {}, ["transfer:*", "call:AddProposal"]));
  expect(tally(dao, proposal())).toEqual([]);
  expect(isDeciding(dao, proposal(), "approve")).toBe(false);
});

test("a token holder decides by their stake, if it makes them a member", () => {
  const holders = (minimumStake) => daoOf(role("holders", { minimumStake }, { tokenWeighted: true }));
  const having = (approve) => proposal([{ role: "holders", approve, reject: 0n }]);
  expect(isDeciding(holders(1n), having(20n), "approve")).toBe(false);
  expect(isDeciding(holders(1n), having(21n), "approve")).toBe(true);
  expect(isDeciding(holders(1n), having(21n), "reject")).toBe(false);
  expect(isDeciding(holders(31n), having(21n), "approve")).toBe(false);
});
