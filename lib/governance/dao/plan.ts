import { call } from "@/lib/governance/adapters/common";
import type { Plan, Summary } from "@/lib/governance/model";
import { toBase64 } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { formatNear, TGAS } from "@/lib/near/units";
import { ballotFor, checkDaoProposal } from "./check";
import type { Dao, DaoProposal, DaoVote } from "./model";
import { daoAction, isDeciding } from "./tally";

/** For the DAO's own work, its callback included. */
const DAO_GAS = 50n * TGAS;
const MAX_GAS = 1000n * TGAS;

/** Turns a plan that was made with the DAO as its signer into a member's proposal that the DAO sign it. */
export function planDaoProposal(dao: Dao, plan: Plan, memberId: string): Plan {
  const { receiverId, actions } = plan.transaction;
  const [action] = actions;
  if (actions.length !== 1 || action?.type !== "call" || plan.expectation.kind === "propose") {
    throw new AirlockError("UNSUPPORTED", `"${plan.title}" cannot go through a DAO.`, {
      hint: "Sign it with an account of your own.",
    });
  }
  const args = toBase64(action.args);
  const checksum = "checksum" in plan.expectation && plan.expectation.checksum;
  const proposal = {
    description: `${plan.title} of ${receiverId}${checksum ? `, SHA-256 ${checksum}` : ""}`,
    kind: {
      FunctionCall: {
        receiver_id: receiverId,
        actions: [{ method_name: action.method, args, deposit: `${action.deposit}`, gas: `${action.gas}` }],
      },
    },
  };
  const bond =
    dao.bond > 0n
      ? ` Your bond of ${formatNear(dao.bond, { digits: 24 })} comes back when it is carried out or rejected.`
      : "";
  return {
    title: `Ask the DAO to ${plan.title.replace(/^./, (first) => first.toLowerCase())}`,
    effect: `Adds a proposal to ${dao.accountId} to call ${action.method} on ${receiverId}. It is not a vote, and nothing changes until the members approve it.${bond}`,
    transaction: {
      signerId: memberId,
      receiverId: dao.accountId,
      actions: [call("add_proposal", { proposal }, DAO_GAS, dao.bond)],
    },
    expectation: {
      contractId: receiverId,
      kind: "dao-propose",
      daoId: dao.accountId,
      signerId: memberId,
      firstId: dao.nextId,
      method: action.method,
      args,
    },
  };
}

function wordVote(dao: Dao, proposal: DaoProposal, vote: DaoVote): Pick<Plan, "title" | "effect"> {
  const name = `DAO proposal #${proposal.id}`;
  const deciding = isDeciding(dao, proposal, vote);
  if (vote === "reject") {
    return {
      title: `Vote against ${name}`,
      effect: `${deciding ? "Your vote closes it without its call" : "Records your vote"}. A vote cannot be changed.`,
    };
  }
  const fires = `${dao.accountId} calls ${proposal.receiverId} at once, and you pay the gas.`;
  if (vote === "finalize") return { title: `Retry ${name}`, effect: fires };
  const effect = deciding
    ? `Yours is the deciding vote: ${fires}`
    : `Records your vote, which cannot be changed. The deciding vote makes the call.`;
  return { title: `Vote for ${name}`, effect };
}

export function planDaoVote(
  dao: Dao,
  contract: Summary,
  proposal: DaoProposal,
  vote: DaoVote,
  memberId: string,
): Plan {
  // Another vote may land first and make this the deciding one, which pays for the call.
  const gas = proposal.calls.reduce((total, one) => total + (vote === "reject" ? 0n : one.gas), DAO_GAS);
  // Repeating the kind makes a DAO refuse the vote if the proposal is not what was shown. Older ones ignore it.
  const args = { id: proposal.id, action: daoAction(vote), proposal: proposal.kind };
  const decoded = vote === "reject" ? null : checkDaoProposal(contract, proposal).call;
  const checksum =
    decoded?.kind === "accept" ? (decoded.checksum ?? ballotFor(contract, decoded)?.checksum ?? null) : null;
  return {
    ...wordVote(dao, proposal, vote),
    transaction: {
      signerId: memberId,
      receiverId: dao.accountId,
      actions: [call("act_proposal", args, gas < MAX_GAS ? gas : MAX_GAS)],
    },
    expectation: {
      contractId: contract.accountId,
      kind: "dao-vote",
      daoId: dao.accountId,
      daoProposalId: proposal.id,
      signerId: memberId,
      vote,
      deploys: checksum !== null,
      checksum,
      alreadyLive: checksum === contract.account.checksum,
    },
  };
}
