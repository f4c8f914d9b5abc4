import { expect, test } from "vitest";
import { isDeciding, lacksViewersVote, lastVoters, tally } from "./tally";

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

test("the votes that are rehearsed are the fewest that decide, with the viewer's last", () => {
  const five = role("council", ["a", "b", "c", "d", "e"]);
  const votedBy = (by) => ({ ...proposal([{ role: "council", approve: 1n, reject: 0n }]), votes: [{ by }] });
  expect(lastVoters(daoOf(five), proposal())).toEqual(["b", "c", "a"]);
  expect(lastVoters(daoOf(five), votedBy("b"))).toEqual(["c", "a"]);
  expect(lastVoters(daoOf(five), votedBy("a"))).toEqual(["b", "c"]);
  expect(lastVoters(daoOf(five, role("admin", ["z"])), proposal())).toEqual(["z"]);
  expect(lastVoters(daoOf(role("council", ["z"])), { ...proposal(), status: "Failed" })).toEqual(["z"]);
  expect(
    lastVoters(daoOf(role("holders", { minimumStake: 1n }, { tokenWeighted: true })), proposal()),
  ).toEqual([]);
});

test("a proposal lacks the vote only of a member whose vote would count, and only while it is open", () => {
  const open = { ...proposal(), status: "InProgress", expiresAtNs: 5n };
  const member = daoOf(role("council", ["a", "b"]));
  expect(lacksViewersVote(member, open, 5n)).toBe(true);
  expect(lacksViewersVote(member, open, 6n)).toBe(false);
  expect(lacksViewersVote(member, { ...open, votes: [{ by: "a" }] }, 0n)).toBe(false);
  expect(lacksViewersVote(daoOf(role("all", "everyone")), open, 0n)).toBe(false);
});
