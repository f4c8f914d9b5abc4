import { expect, test } from "vitest";
import type { Summary } from "@/lib/governance/model";
import { sampleEntry, sampleHistory } from "@/test/sample-history";
import { findChanges } from "./find-changes";
import { findDeadlines, findProposals } from "./find-proposals";
import { remember, type Sighting } from "./sighting";
import type { Seen } from "./state";

const [LIVE, NEXT] = ["ab".repeat(32), "cd".repeat(32)];
const HOUR_NS = 3_600_000_000_000n;
const proposal = sampleEntry(0, { checksum: NEXT, readyAtNs: 24n * HOUR_NS, expiresAtNs: 48n * HOUR_NS });

function sight(changes: object = {}, checksum = LIVE): Sighting {
  const account = { checksum, globalContract: null, blockHeight: 1 };
  const usual = {
    account,
    proposal: null,
    policy: null,
    policyChange: null,
    lastDeployedChecksum: LIVE,
    nowNs: 0n,
  };
  return { contract: { ...sampleHistory("app.near", []).contract, ...usual, ...changes } as Summary };
}

/** The codes of each look's alerts. */
function follow(...sightings: Sighting[]): string[] {
  let before: Seen | undefined;
  return sightings.map((sighting) => {
    const now = remember(sighting, before);
    const found = [findChanges, findProposals, findDeadlines].flatMap((find) =>
      find(sighting, before, now, 3_600_000),
    );
    before = now;
    return found.map(({ code }) => code).join();
  });
}

test("a reminder that was slept through is still given, and an expiry is told once", () => {
  const at = (hours: bigint) => sight({ proposal, nowNs: hours * HOUR_NS });
  const swept = { ...sight(), closed: [{ ...proposal, status: "expired" as const }] };
  expect(follow(at(0n), at(22n), at(30n), at(31n), at(49n), at(50n), swept)).toEqual([
    ...["NEW_PROPOSAL", "", "COOLDOWN_ENDING", ""],
    ...["PROPOSAL_CLOSED", "", ""],
  ]);
});

test("code that an accept has deployed and not yet recorded is no alarm, but other code is", () => {
  const deploying = { proposal: { ...proposal, deploying: true } };
  expect(follow(sight({ proposal }), sight(deploying, NEXT))[1]).toBe("");
  expect(follow(sight({ proposal }), sight({ proposal }, NEXT))[1]).toBe("CODE_CHANGED");
});

test("a function-call key counts by what it may call and not by its use, and a list too long is told once", () => {
  const withKey = (methodNames: string[], nonce: bigint): Sighting => ({
    ...sight(),
    keys: [
      {
        publicKey: "ed25519:a",
        nonce,
        permission: { receiverId: "app.near", methodNames, allowance: nonce },
      },
    ],
  });
  const tooMany = { ...sight(), keys: null };
  expect(follow(withKey(["a"], 1n), withKey(["a"], 2n), withKey([], 2n), tooMany, tooMany)).toEqual([
    ...["", "", "KEYS_CHANGED"],
    ...["KEYS_CHANGED", ""],
  ]);
});

test("a role that changes hands is a change of policy", () => {
  const held = (...holders: string[]) => sight({ roles: [{ name: "Deployer", holders }] });
  expect(follow(held("a", "b"), held("b", "a"), sight(), held("a", "c"))).toEqual([
    "",
    "",
    "",
    "POLICY_CHANGED",
  ]);
});
