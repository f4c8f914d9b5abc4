import { expect, test } from "vitest";
import { ONE_NEAR } from "@/lib/near/units";
import { balanceMoved, reviewKey } from "./freshness";

const account = {
  checksum: "aa",
  globalContract: null,
  balance: 50n * ONE_NEAR,
  locked: 0n,
  storageBytes: 1000,
  blockHeight: 5,
};
const proposal = {
  id: 1,
  checksum: "bb",
  proposedAtNs: 1n,
  readyAtNs: 2n,
  leavesGovernance: false,
  initCall: null,
  approvals: [],
};
const contract = {
  accountId: "a.near",
  adapter: "airlock",
  account,
  proposal,
  policy: { threshold: 1 },
  hooks: {},
  roles: [],
  nowNs: 1n,
};
const draft = { kind: "draft", code: new Uint8Array(8), initCall: null, memo: "", leavesGovernance: false };
const pending = { kind: "pending", proposal };
const key = (subject, changes = {}, signers = []) =>
  reviewKey({ contract: { ...contract, ...changes }, subject, signers });

test("a poll, a vote, a memo and signing in do not call for another review", () => {
  const polled = {
    nowNs: 9n,
    account: { ...account, blockHeight: 6 },
    proposal: { ...proposal, approvals: ["o.near"] },
  };
  expect(key({ ...pending, ownBuild: draft.code }, polled, ["o.near"])).toBe(key(pending));
  expect(key({ ...draft, memo: "Fixes the fee" }, polled)).toBe(key(draft));
});

test("other code, another call, another proposal or another policy does", () => {
  const foreign = { adapter: "near-versionist", policy: null };
  const keys = [
    key(draft),
    key({ ...draft, code: new Uint8Array(8) }),
    key({ ...draft, initCall: { method: "migrate", args: new Uint8Array(), gas: 1n } }),
    key({ ...draft, leavesGovernance: true }),
    key({ ...draft, memo: "é".repeat(513) }),
    key(draft, { account: { ...account, checksum: "cc" } }),
    key(draft, { policy: { threshold: 2 } }),
    key(pending),
    key(pending, { proposal: { ...proposal, id: 2 } }),
    key(pending, foreign),
    key(pending, foreign, ["o.near"]),
    key({ ...pending, ownBuild: draft.code }, foreign),
  ];
  expect(new Set(keys).size).toBe(keys.length);
});

test("a balance counts as moved by how little there was to spare", () => {
  const moved = (headroom, change) =>
    balanceMoved({ account, bytePrice: 10n ** 19n, headroom }, { ...account, ...change });
  const plus = (amount) => ({ balance: account.balance + amount });
  expect(moved(-ONE_NEAR, plus(ONE_NEAR / 50n))).toBe(true);
  expect(moved(-ONE_NEAR, plus(ONE_NEAR / 1000n))).toBe(false);
  expect(moved(40n * ONE_NEAR, plus(-ONE_NEAR))).toBe(false);
  expect(moved(40n * ONE_NEAR, plus(-5n * ONE_NEAR))).toBe(true);
  expect(moved(ONE_NEAR, { storageBytes: 101_000 })).toBe(true);
  expect(moved(-ONE_NEAR, { ...plus(ONE_NEAR), blockHeight: 4 })).toBe(false);
});
