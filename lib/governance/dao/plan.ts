import { call } from "@/lib/governance/adapters/common";
import type { Plan, Summary } from "@/lib/governance/model";
import { toBase64 } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import type { CallAction, Transaction } from "@/lib/near/types";
import { formatNear, TGAS } from "@/lib/near/units";
import { ballotFor, checkDaoProposal } from "./check";
import type { Dao, DaoProposal, DaoVote } from "./model";
import { daoAction, isDeciding } from "./tally";

/** For the DAO's own work, its callback included. */
export const DAO_GAS = 50n * TGAS;
const MAX_GAS = 1000n * TGAS;
/** A blob goes out with all the gas that the vote has left. */
const BLOB_GAS = 300n * TGAS;
const BYTES_PER_TGAS = 1000;

/** A call with code in its arguments is dear to parse and store: when it is proposed, and again at every vote. */
export function gasToKeep(args: Uint8Array): bigint {
  return BigInt(Math.floor(args.length / BYTES_PER_TGAS)) * TGAS;
}

export function capped(gas: bigint): bigint {
  return gas < MAX_GAS ? gas : MAX_GAS;
}

export function functionCall(receiverId: string, { method, args, deposit, gas }: CallAction): object {
  const action = { method_name: method, args: toBase64(args), deposit: `${deposit}`, gas: `${gas}` };
  return { FunctionCall: { receiver_id: receiverId, actions: [action] } };
}

export function bondWords({ bond }: Dao): string {
  if (bond === 0n) return "";
  return ` Your bond of ${formatNear(bond, { digits: 24 })} comes back when it is carried out or rejected.`;
}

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
    kind: functionCall(receiverId, action),
  };
  return {
    title: `Ask the DAO to ${plan.title.replace(/^./, (first) => first.toLowerCase())}`,
    effect: `Adds a proposal to ${dao.accountId} to call ${action.method} on ${receiverId}. It is not a vote, and nothing changes until the members approve it.${bondWords(dao)}`,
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

function wordVote(
  dao: Dao,
  proposal: DaoProposal,
  vote: DaoVote,
  upgrades: string | null,
): Pick<Plan, "title" | "effect"> {
  const name = `DAO proposal #${proposal.id}`;
  const deciding = isDeciding(dao, proposal, vote);
  if (vote === "reject") {
    return {
      title: `Vote against ${name}`,
      effect: `${deciding ? "Your vote closes it without its call" : "Records your vote"}. A vote cannot be changed.`,
    };
  }
  const deed = upgrades ? `replaces the code of ${upgrades}` : `calls ${proposal.receiverId}`;
  const fires = `${dao.accountId} ${deed} at once, and you pay the gas.`;
  if (vote === "finalize") return { title: `Retry ${name}`, effect: fires };
  const effect = deciding
    ? `Yours is the deciding vote: ${fires}`
    : `Records your vote, which cannot be changed. The deciding vote makes the call.`;
  return { title: `Vote for ${name}`, effect };
}

/** Another vote may land first and make this the deciding one, so every vote in favour attaches enough for that. */
export function voteGas({ label, calls }: DaoProposal, vote: DaoVote): bigint {
  const own = label === "call" || vote === "reject" ? DAO_GAS : BLOB_GAS;
  return capped(
    calls.reduce((total, one) => total + gasToKeep(one.args) + (vote === "reject" ? 0n : one.gas), own),
  );
}

export function voteTransaction(
  dao: Dao,
  proposal: DaoProposal,
  vote: DaoVote,
  memberId: string,
  gas: bigint,
): Transaction {
  // Repeating the kind makes a DAO refuse the vote if the proposal is not what was shown. Older ones ignore it.
  const args = { id: proposal.id, action: daoAction(vote), proposal: proposal.kind };
  return { signerId: memberId, receiverId: dao.accountId, actions: [call("act_proposal", args, gas)] };
}

/** What the review of a proposal that brings its own code has found. */
export interface RehearsedVote {
  /** Of the code that goes live; null if it is only staged. */
  checksum: string | null;
  /** For the deciding vote; null if that could not be rehearsed. */
  gas: bigint | null;
}

function acceptedChecksum(contract: Summary, proposal: DaoProposal): string | null {
  const { call } = checkDaoProposal(contract, proposal);
  return call?.kind === "accept" ? (call.checksum ?? ballotFor(contract, call)?.checksum ?? null) : null;
}

export function planDaoVote(
  dao: Dao,
  contract: Summary,
  proposal: DaoProposal,
  vote: DaoVote,
  memberId: string,
  rehearsed?: RehearsedVote,
): Plan {
  const favours = vote !== "reject";
  const gas = (favours && rehearsed?.gas) || voteGas(proposal, vote);
  const checksum = favours ? (rehearsed?.checksum ?? acceptedChecksum(contract, proposal)) : null;
  return {
    ...wordVote(dao, proposal, vote, rehearsed?.checksum ? contract.accountId : null),
    transaction: voteTransaction(dao, proposal, vote, memberId, gas),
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
