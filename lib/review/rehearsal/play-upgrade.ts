import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract, Proposal } from "@/lib/governance/model";
import { candidateSigners } from "@/lib/governance/signers";
import { approvalsLacking, ballotState } from "@/lib/governance/state";
import { AirlockError } from "@/lib/near/error";
import { formatDuration, NS_PER_MS } from "@/lib/near/units";
import { proposeIntent, type Upgrade } from "@/lib/review/upgrade";
import { type Copy, type Played, waitUntil } from "./copy";
import { failureCause } from "./failure-cause";
import { failureOf, type PlayedUpgrade } from "./play-delivery";
import { readCopy } from "./read-copy";
import { noSigner, sendAsAnyOf, sendIntent } from "./send-intent";

/** A policy has at most 32 owners. */
const MAX_SIGNERS = 40;

async function signersFor(
  contract: GovernedContract,
  action: "propose" | "accept",
  upgrade: Upgrade,
): Promise<string[]> {
  const named = candidateSigners(contract, action);
  const own = upgrade.signers.filter((signer) => named.includes(signer));
  const all = [...new Set([...own, ...named.slice(0, MAX_SIGNERS), ...upgrade.signers])];
  const usable = await Promise.all(all.map((signer) => upgrade.canSign?.(signer) ?? true));
  return all.filter((_, index) => usable[index]);
}

/** Approves as all but one of the owners that it takes. The likeliest signer is kept for the accept. */
async function approve(
  start: Copy,
  contract: GovernedContract,
  open: Proposal,
  owners: string[],
): Promise<{ copy: Copy; proposal: Proposal }> {
  let [copy, proposal] = [start, open];
  for (const owner of owners.toReversed().filter((id) => !open.approvals.includes(id))) {
    if (approvalsLacking(contract, proposal) <= 1) break;
    const { outcome, after } = await sendIntent(copy, contract, { kind: "approve", proposal }, owner);
    if (!outcome.failure)
      [copy, proposal] = [after, { ...proposal, approvals: [...proposal.approvals, owner] }];
  }
  return { copy, proposal };
}

async function accept(start: Copy, contract: GovernedContract, upgrade: Upgrade): Promise<PlayedUpgrade> {
  // Staging the code that is already live leaves nothing pending on some interfaces.
  const open = contract.proposal ?? contract.leftOver;
  if (!open) throw new AirlockError("NOT_REHEARSED", "The contract shows no open proposal.");
  const state = ballotState(open, contract.nowNs);
  if (state === "deploying")
    throw new AirlockError("NOT_REHEARSED", "An accept of this proposal is under way.");
  if (state === "expired") throw new AirlockError("NOT_REHEARSED", "The proposal has expired.");
  const owners = await signersFor(contract, "accept", upgrade);
  const { copy: approved, proposal } = await approve(start, contract, open, owners);
  const accepters = owners.filter((owner) => approvalsLacking(contract, proposal, owner) === 0);
  if (accepters.length === 0 && contract.policy) {
    throw noSigner("accept", `It takes ${contract.policy.threshold} of its owners.`);
  }

  const waitMs = Number((open.readyAtNs - start.runtime.block.timestampNs) / NS_PER_MS);
  const copy = waitUntil(approved, open.readyAtNs + NS_PER_MS);
  const atDeploy = describeAdapter(contract.adapter).capabilities.initCall === "at-deploy";
  const intent = { kind: "accept", proposal, initCall: atDeploy ? upgrade.initCall : null } as const;
  let last = await sendAsAnyOf(copy, contract, intent, accepters);
  const { signerId } = last.transaction;
  const acceptWith = (gas: bigint): Promise<Played> =>
    sendIntent(copy, contract, { ...intent, gas }, signerId);
  if (failureCause(last) === "gas") {
    last = await acceptWith(BigInt(copy.runtime.config.wasm_config.limit_config.max_total_prepaid_gas));
  }

  const added = proposal.approvals.filter((owner) => !open.approvals.includes(owner));
  return {
    step: "accept",
    last,
    failure: failureOf(last, open.checksum),
    proposerId: open.proposer,
    approverIds: [...new Set([...proposal.approvals, signerId])],
    assumptions: [
      ...(added.length > 0 ? [`${added.join(", ")} approved.`] : []),
      ...(waitMs > 0 ? [`The cooldown's remaining ${formatDuration(waitMs)} passed.`] : []),
    ],
    acceptWith,
  };
}

/** Stages a draft, approves, lets the cooldown pass and accepts, with the transactions that would be signed. */
export async function playUpgrade(
  copy: Copy,
  contract: GovernedContract,
  upgrade: Upgrade,
): Promise<PlayedUpgrade> {
  const { draft } = upgrade;
  if (!draft) return accept(copy, contract, upgrade);

  const intent = proposeIntent(contract, draft, upgrade);
  const last = await sendAsAnyOf(copy, contract, intent, await signersFor(contract, "propose", upgrade));
  const proposerId = last.transaction.signerId;
  const { failure } = last.outcome;
  if (failure) return { step: "propose", last, failure, proposerId, approverIds: [], assumptions: [] };
  const accepted = await accept(last.after, await readCopy(last.after), upgrade);
  return { ...accepted, proposerId, assumptions: [`${proposerId} proposed it.`, ...accepted.assumptions] };
}
