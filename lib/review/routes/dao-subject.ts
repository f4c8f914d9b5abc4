import type { Dao, DaoUpgrade } from "@/lib/governance/dao/model";
import type { RehearsedVote } from "@/lib/governance/dao/plan";
import { codeToStage, isCode, stagesBlob } from "@/lib/governance/dao/upgrade";
import type { GovernedContract } from "@/lib/governance/model";
import { deliverDaoProposal } from "@/lib/governance/routes/sputnik-dao";
import type { Review, Subject } from "@/lib/review/model";

/** A review knows a file by its array, so the same blob must give the same one. */
const stagedCodes = new WeakMap<Uint8Array, Uint8Array | null>();

function stagedIn(contract: GovernedContract, blob: Uint8Array): Uint8Array | null {
  if (!stagedCodes.has(blob)) stagedCodes.set(blob, codeToStage(contract, blob));
  return stagedCodes.get(blob) ?? null;
}

/**
 * What to review before a vote. A blob that is only staged is reviewed as the file that it would then be, through
 * to the accept. `blob` is null for a call, and where it could not be read.
 */
export function daoSubject(
  contract: GovernedContract,
  dao: Dao,
  upgrade: DaoUpgrade,
  blob: Uint8Array | null,
): Subject {
  const { proposal, checksum } = upgrade;
  const staged = blob && stagesBlob(proposal, contract) && stagedIn(contract, blob);
  if (staged) return { kind: "draft", code: staged, initCall: null, memo: "", leavesGovernance: false };
  const delivery = deliverDaoProposal(dao, proposal, blob);
  const pending = { holderId: dao.accountId, id: `${proposal.id}` };
  return { kind: "routed", delivery, pending, checksum, code: blob && isCode(blob) ? blob : null };
}

/** The code that the member's own build is compared with: what the rehearsal deployed, or else what is named. */
export function codeChecksum(upgrade: DaoUpgrade, review: Review | null): string {
  return review?.verifiedChecksum ?? upgrade.checksum;
}

/** What a vote takes from its review. The gas counts only where it was a member's vote that was rehearsed. */
export function rehearsedVote(
  dao: Dao,
  upgrade: DaoUpgrade,
  subject: Subject,
  review: Review | null,
): RehearsedVote {
  if (subject.kind !== "routed") return { checksum: null, gas: null };
  const ofVote = subject.delivery.transaction.signerId !== dao.accountId;
  return { checksum: codeChecksum(upgrade, review), gas: (ofVote && review?.suggestedGas) || null };
}
