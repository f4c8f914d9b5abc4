import { AirlockError } from "@/lib/near/error";
import { revealLine } from "@/lib/near/text";
import type { Action } from "@/lib/near/types";
import { formatNear } from "@/lib/near/units";
import { sha256HexSync } from "@/lib/wasm/checksum-sync";
import { getAdapter } from "./adapters";
import type { Expectation } from "./expectation";
import type { Ballot, Capabilities, Intent, Plan, Summary } from "./model";

type Wording = Pick<Plan, "title" | "effect">;

/** Tells one ballot from the next, also where an interface has no ids. */
export function ballotMark(ballot: (Ballot & { checksum: string }) | null): string | null {
  return ballot && `${ballot.id}/${ballot.checksum}/${ballot.readyAtNs}`;
}

function wordRejection(contract: Summary, ballot: Ballot, noun: string, signerId: string): Wording {
  if (ballot.proposer === signerId)
    return { title: `Withdraw the ${noun}`, effect: "Closes your proposal at once. Nothing else changes." };
  const needed = contract.policy?.rejectionsNeeded ?? 1;
  const closes = new Set([...ballot.rejections, signerId]).size >= needed;
  const effect = closes
    ? "Closes the proposal for good. Nothing else changes."
    : `Records your rejection. The proposal closes once ${needed} owners have rejected it.`;
  return { title: `Reject the ${noun}`, effect };
}

function word(contract: Summary, can: Capabilities, intent: Intent, signerId: string): Wording {
  const { accountId } = contract;
  const noun = intent.kind.endsWith("-policy") ? "policy change" : "upgrade";
  switch (intent.kind) {
    case "propose": {
      const replaces = contract.proposal ? " It replaces the open proposal, and the wait starts again." : "";
      return {
        title: "Propose the upgrade",
        effect: `Stages the code on ${accountId}. Nothing is deployed until it is accepted.${replaces}`,
      };
    }
    case "propose-policy":
      return {
        title: "Propose the policy change",
        effect:
          "Opens the change. It waits out the current cooldown and needs the current number of approvals.",
      };
    case "approve":
    case "approve-policy":
      return {
        title: `Approve the ${noun}`,
        effect:
          "Records your approval. Nothing changes until an owner accepts, and until then you can take it back.",
      };
    case "revoke":
    case "revoke-policy":
      return {
        title: "Take back your approval",
        effect: `Your approval of the ${noun} stops counting. The proposal stays open.`,
      };
    case "accept": {
      const initCall = intent.initCall ?? intent.proposal.initCall;
      const then = initCall ? `, then calls ${revealLine(initCall.method)} in the new code` : "";
      const leaves = intent.proposal.leavesGovernance
        ? " The contract leaves governance: it cannot be upgraded this way again."
        : "";
      return {
        title: "Accept the upgrade",
        effect: `Replaces the code of ${accountId} at once${then}.${leaves}`,
      };
    }
    case "accept-policy":
      return { title: "Accept the policy change", effect: `Replaces the policy of ${accountId} at once.` };
    case "reject":
      if (can.reject === "cancel")
        return {
          title: "Cancel the staged code",
          effect: "Clears whatever code is staged and frees its storage. The deployed code stays.",
        };
      return wordRejection(contract, intent.proposal, noun, signerId);
    case "reject-policy":
      return wordRejection(contract, intent.change, noun, signerId);
    case "top-up":
      return {
        title: "Top up the contract",
        effect: `Sends ${formatNear(intent.amount, { round: "up" })} to ${accountId}. It is not a loan: only the contract can send it back.`,
      };
  }
}

/** Leaving out part of what someone asked for would have them sign something else than they meant. */
function refuseUnsupported(can: Capabilities, intent: Intent): string | null {
  if (intent.kind === "accept" && intent.initCall && can.initCall !== "at-deploy")
    return "an init call that is chosen at deploy";
  if (intent.kind === "reject" && intent.reason && !can.rejectReason) return "a reason for rejecting";
  if (intent.kind !== "propose") return null;
  if (intent.initCall && can.initCall !== "at-proposal") return "an init call in a proposal";
  if (intent.memo && !can.memo) return "a memo";
  return intent.leavesGovernance && !can.leavesGovernance ? "leaving governance" : null;
}

function expect(contract: Summary, intent: Intent, signerId: string): Expectation {
  const base = { contractId: contract.accountId, signerId };
  if (intent.kind === "top-up")
    return { ...base, kind: intent.kind, balance: `${contract.account.balance + intent.amount}` };
  if (intent.kind === "propose-policy")
    return { ...base, kind: intent.kind, replaces: ballotMark(contract.policyChange) };
  if (intent.kind === "propose") {
    return {
      ...base,
      kind: intent.kind,
      checksum: sha256HexSync(intent.code),
      replaces: ballotMark(contract.proposal ?? contract.leftOver),
    };
  }
  const ballot = "proposal" in intent ? intent.proposal : intent.change;
  const { id, checksum } = ballot;
  return {
    ...base,
    kind: intent.kind,
    checksum,
    proposalId: id,
    ballot: ballotMark(ballot),
    alreadyLive: checksum === contract.account.checksum,
  };
}

/** Exactly what to sign. Whether it is allowed is for `judge` to say. */
export function planIntent(contract: Summary, intent: Intent, signerId: string): Plan {
  const adapter = getAdapter(contract.adapter);
  const action: Action | null =
    intent.kind === "top-up" ? { type: "transfer", amount: intent.amount } : adapter.encode(contract, intent);
  const extra = action && refuseUnsupported(adapter.capabilities, intent);
  if (!action || extra) {
    throw new AirlockError(
      "UNSUPPORTED",
      `${contract.accountId} (${adapter.label}) does not support ${extra ?? `"${intent.kind}"`}.`,
      {
        hint: extra
          ? "Leave it out and try again."
          : "See docs/interfaces.md for what each interface can do.",
      },
    );
  }
  return {
    ...word(contract, adapter.capabilities, intent, signerId),
    transaction: { signerId, receiverId: contract.accountId, actions: [action] },
    expectation: expect(contract, intent, signerId),
  };
}
