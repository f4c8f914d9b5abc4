import { findAccessKey } from "@/lib/near/find-account";
import { viewAccount } from "@/lib/near/read";
import type { Outcome } from "@/lib/near/types";
import type { Expectation, ExpectationKind } from "./expectation";
import { withRunningChecksum } from "./global-code";
import { findHistoryEntry } from "./history";
import type { Ballot, Summary } from "./model";
import { ballotMark } from "./plan";
import { readSummary } from "./read-contract";
import type { Reader } from "./reader";

/** What the chain shows now, as a sentence, and whether that is what the plan was for. */
export interface Sighting {
  seen: boolean;
  message: string;
}

export type EffectCheck<Kind extends ExpectationKind> = (
  reader: Reader,
  expected: Expectation<Kind>,
  outcome: Outcome | null,
) => Promise<Sighting>;

export type EffectChecks = { [Kind in ExpectationKind]: EffectCheck<Kind> };

type Vote<Name extends "approve" | "revoke" | "accept" | "reject"> = Name | `${Name}-policy`;

export function sighting(seen: boolean, yes: string, no: string): Sighting {
  return { seen, message: seen ? yes : no };
}

/** Of the code that the account runs, be it its own or a global contract. */
export async function liveChecksum(reader: Reader, accountId: string): Promise<string | null> {
  return (await withRunningChecksum(reader, accountId, await viewAccount(reader.client, accountId))).checksum;
}

function openBallot(summary: Summary, { kind }: Expectation): (Ballot & { checksum: string }) | null {
  return kind.endsWith("-policy") ? summary.policyChange : (summary.proposal ?? summary.leftOver);
}

const proposed: EffectCheck<"propose" | "propose-policy"> = async (reader, expected, outcome) => {
  const { contractId, checksum, signerId, replaces } = expected;
  const open = openBallot(await readSummary(reader, contractId), expected);
  if (open && checksum && open.checksum !== checksum) {
    return {
      seen: false,
      message: `The code that is staged on ${contractId} is ${open.checksum}, not ${checksum}.`,
    };
  }
  // Staging the same code again changes nothing that can be read where there is no cooldown to restart.
  const isNew = ballotMark(open) !== replaces || (outcome !== null && open?.readyAtNs === 0n);
  const seen = open !== null && isNew && (open.proposer ?? signerId) === signerId;
  const done = checksum
    ? `The code ${checksum} is staged on ${contractId}.`
    : `The policy change is open on ${contractId}.`;
  return sighting(seen, done, `${contractId} does not show the proposal.`);
};

/** The ballot that was voted on, from the history if it has been closed since. */
async function readBallot(
  reader: Reader,
  expected: Expectation<Vote<"approve" | "revoke" | "accept" | "reject">>,
): Promise<{ status: string; ballot: Ballot | null }> {
  const summary = await readSummary(reader, expected.contractId);
  const open = openBallot(summary, expected);
  if (ballotMark(open) === expected.ballot) return { status: "open", ballot: open };
  const entry =
    typeof expected.proposalId === "number"
      ? await findHistoryEntry(reader, summary, expected.proposalId)
      : null;
  if (entry) return { status: entry.status, ballot: entry };
  // Without a history, what is there now is all that tells how it ended.
  const deployed = summary.account.checksum === expected.checksum && !expected.alreadyLive;
  return { status: open ? "replaced" : deployed ? "deployed" : "closed", ballot: null };
}

const approved: EffectCheck<Vote<"approve">> = async (reader, expected) => {
  const { ballot } = await readBallot(reader, expected);
  const seen = ballot?.approvals.includes(expected.signerId) ?? false;
  return sighting(
    seen,
    `The approval of ${expected.signerId} is recorded.`,
    `No approval by ${expected.signerId} is recorded.`,
  );
};

const revoked: EffectCheck<Vote<"revoke">> = async (reader, expected) => {
  const { ballot } = await readBallot(reader, expected);
  const seen = ballot !== null && !ballot.approvals.includes(expected.signerId);
  return sighting(
    seen,
    `The approval of ${expected.signerId} no longer counts.`,
    `The approval of ${expected.signerId} still stands.`,
  );
};

const rejected: EffectCheck<Vote<"reject">> = async (reader, expected) => {
  const { status, ballot } = await readBallot(reader, expected);
  if (status === "open") {
    const seen = ballot?.rejections.includes(expected.signerId) ?? false;
    return sighting(
      seen,
      "The rejection is recorded. The proposal stays open until more owners reject it.",
      "The proposal is still open.",
    );
  }
  const message = status === "closed" ? "The proposal is closed." : `The proposal is closed as ${status}.`;
  return { seen: !["deployed", "applied", "replaced"].includes(status), message };
};

const deployed: EffectCheck<"accept"> = async (reader, expected, outcome) => {
  const { contractId, checksum } = expected;
  const live = await liveChecksum(reader, contractId);
  if (live !== checksum)
    return { seen: false, message: `The code hash of ${contractId} is ${live}, not ${checksum}.` };
  // The hash proves nothing when this code was running already.
  const seen =
    !expected.alreadyLive || outcome !== null || (await readBallot(reader, expected)).status === "deployed";
  return sighting(
    seen,
    `${contractId} now runs the code ${checksum}.`,
    "The proposal does not read as deployed.",
  );
};

const upgraded: EffectCheck<"upgrade"> = async (reader, { contractId, checksum, alreadyLive }, outcome) => {
  const live = await liveChecksum(reader, contractId);
  if (live !== checksum)
    return { seen: false, message: `The code hash of ${contractId} is ${live}, not ${checksum}.` };
  return sighting(
    !alreadyLive || outcome !== null,
    `${contractId} now runs the code ${checksum}.`,
    `${contractId} ran this code before, so its hash proves nothing.`,
  );
};

const applied: EffectCheck<"accept-policy"> = async (reader, expected) => {
  const { status } = await readBallot(reader, expected);
  return sighting(status === "applied", "The new policy is in force.", `The policy change is ${status}.`);
};

const toppedUp: EffectCheck<"top-up"> = async (reader, { contractId, balance }, outcome) => {
  // A busy contract's balance moves for other reasons, so it is evidence only where there is no receipt.
  const seen = outcome !== null || (await viewAccount(reader.client, contractId)).balance >= BigInt(balance);
  return sighting(
    seen,
    `${contractId} has been topped up.`,
    `The balance of ${contractId} has not risen by that much.`,
  );
};

const keyChanged: EffectCheck<"add-key" | "delete-key"> = async (reader, { kind, contractId, publicKey }) => {
  const present = (await findAccessKey(reader.client, contractId, publicKey)) !== null;
  return {
    seen: present === (kind === "add-key"),
    message: `The key ${publicKey} is ${present ? "on" : "not on"} ${contractId}.`,
  };
};

/** How each kind of plan is read back. */
export const EFFECTS = {
  propose: proposed,
  approve: approved,
  revoke: revoked,
  accept: deployed,
  reject: rejected,
  "propose-policy": proposed,
  "approve-policy": approved,
  "revoke-policy": revoked,
  "accept-policy": applied,
  "reject-policy": rejected,
  upgrade: upgraded,
  "top-up": toppedUp,
  "add-key": keyChanged,
  "delete-key": keyChanged,
};
