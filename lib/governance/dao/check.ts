import type { DecodedCall } from "@/lib/governance/adapter";
import { getAdapter } from "@/lib/governance/adapters";
import type { PolicyChange, Proposal, Summary } from "@/lib/governance/model";
import { formatGas, formatNear } from "@/lib/near/units";
import type { DaoCall, DaoCheck, DaoProposal } from "./model";

type Ballots = Pick<Summary, "accountId" | "adapter" | "proposal" | "leftOver" | "policyChange">;

/** What is open on the contract that a call of this kind would act on. */
export function ballotFor(contract: Ballots, { kind }: DecodedCall): Proposal | PolicyChange | null {
  if (kind.endsWith("-policy")) return contract.policyChange;
  return contract.proposal ?? (kind === "reject" ? contract.leftOver : null);
}

function decode(contract: Ballots, { method, args }: DaoCall): DecodedCall | null {
  try {
    return getAdapter(contract.adapter).decode(method, args);
  } catch {
    return null;
  }
}

/** Holds what a DAO proposal would call against what is open on the contract. Its description counts for nothing. */
export function checkDaoProposal(contract: Ballots, proposal: DaoProposal): DaoCheck {
  const unknown = (message: string): DaoCheck => ({ outcome: "unknown", call: null, message });
  const [only, ...others] = proposal.calls;
  if (proposal.receiverId !== contract.accountId) return unknown(`It does not call ${contract.accountId}.`);
  if (proposal.blobChecksum) return unknown("It brings code of its own.");
  if (!only || others.length > 0)
    return unknown(`It makes ${proposal.calls.length} calls, where an upgrade takes one.`);
  if (only.deposit > 1n) return unknown(`It also sends ${formatNear(only.deposit)} of the DAO's funds.`);
  const call = decode(contract, only);
  if (!call)
    return unknown("It is not one of this contract's upgrade calls, or its arguments are malformed.");
  if (call.kind === "propose")
    return unknown("It stages new code, which can be reviewed only once it is staged.");
  if (call.kind === "propose-policy") {
    return {
      outcome: "unnamed",
      call,
      message: "It opens a change to the policy in its arguments, which then waits out the cooldown.",
    };
  }

  const noun = call.kind.endsWith("-policy") ? "policy change" : "code";
  const mismatch = (message: string): DaoCheck => ({ outcome: "mismatch", call, message });
  const ballot = ballotFor(contract, call);
  if (!ballot) return mismatch(`No ${noun} is pending on the contract.`);
  if (call.checksum !== null && call.checksum !== ballot.checksum)
    return mismatch(`Its checksum is not that of the pending ${noun}.`);
  if (call.proposalId !== null && call.proposalId !== ballot.id) {
    return mismatch(`It names the contract's proposal #${call.proposalId}, but #${ballot.id} is pending.`);
  }
  const least = call.kind === "accept" ? contract.proposal?.acceptGas : null;
  if (least && only.gas < least)
    return mismatch(
      `It attaches ${formatGas(only.gas)}, and the contract takes no less than ${formatGas(least)}.`,
    );
  if (call.checksum !== null)
    return { outcome: "match", call, message: `Its checksum is that of the pending ${noun}.` };
  return {
    outcome: "unnamed",
    call,
    message: `It names no checksum, so it acts on whatever ${noun} is pending when the last vote is cast.`,
  };
}
