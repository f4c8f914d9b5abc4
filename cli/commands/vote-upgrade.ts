import { readBlob } from "@/lib/governance/dao/blob";
import type { Dao, DaoUpgrade, DaoVote } from "@/lib/governance/dao/model";
import { planDaoVote } from "@/lib/governance/dao/plan";
import { readDaoProposal } from "@/lib/governance/dao/read-proposals";
import { isCode } from "@/lib/governance/dao/upgrade";
import { errorText, hasCode } from "@/lib/near/error";
import type { Deed } from "@/lib/review/consent";
import { known, unknown } from "@/lib/review/known";
import { codeChecksum, daoSubject, rehearsedVote } from "@/lib/review/routes/dao-subject";
import { sha256Hex } from "@/lib/wasm/checksum";
import { matchChecksum } from "@/lib/wasm/parse-checksum";
import type { Reference } from "@/lib/wasm/read-reference";
import type { ExitCode } from "../exit-codes";
import { requireGate } from "../gate";
import { requireConsent, requireMatch } from "../reference";
import { runReview } from "../run-review";
import { requireNoObjection, requireStanding, type Session, weigh } from "../session";
import { daoProposalLines } from "../show-dao";
import { reviewLines } from "../show-review";
import { submit } from "../submit";
import { tell } from "../terminal";
import { warn } from "../warnings";
import type { VoteOptions } from "./vote";

interface Ballot {
  dao: Dao;
  upgrade: DaoUpgrade;
  all: DaoUpgrade[];
  vote: DaoVote;
}

/** A vote for a proposal that brings its own code: the blob, the member's own build, and the deciding vote rehearsed. */
export async function voteForUpgrade(
  session: Session,
  ballot: Ballot,
  own: Reference | null,
  options: VoteOptions,
): Promise<ExitCode> {
  const { reader, contract, signer } = session;
  const { dao, upgrade, vote } = ballot;
  const { proposal } = upgrade;
  const deed: Deed = { kind: "dao-upgrade", ...ballot };
  const consent = weigh(session, deed);
  requireNoObjection(consent);
  const reference = requireConsent(own, "vote for");

  // A node that cannot give the blob leaves the member's own build, which the same hash vouches for.
  const download = await readBlob(reader, dao.accountId, proposal).then(known, (error: unknown) => {
    if (hasCode(error, "BLOB_MISSING", "BLOB_MISMATCH")) throw error;
    return unknown(errorText(error));
  });
  tell(daoProposalLines(dao, contract, proposal, { ...upgrade, blob: download }));
  const sameBytes = reference.code && (await sha256Hex(reference.code)) === proposal.blobChecksum;
  const blob = download.ok ? download.value : (sameBytes && reference.code) || null;
  // What a blob wraps is known only after the rehearsal.
  if ((!blob || isCode(blob)) && !matchChecksum(reference.entries, upgrade.checksum))
    requireMatch(reference, upgrade.checksum);

  const subject = {
    ...daoSubject(contract, dao, upgrade, blob),
    leavesGovernance: options.leavesGovernance ?? false,
  };
  const review = await runReview(reader, { contract, subject, signers: [dao.accountId] }, options);
  tell(reviewLines(review, options));
  if (review.verifiedChecksum === null)
    requireGate({ findings: review.findings, comparison: "not-needed" }, options);
  requireMatch(reference, codeChecksum(upgrade, review));
  tell(["", { text: "MATCH: the proposal's code has your checksum.", style: "green" }]);
  const findings = [
    ...review.findings,
    ...warn("dao-vote", "This vote may not do what you mean", consent.warnings),
  ];
  requireGate({ findings, comparison: "match" }, options);

  async function readDeed(now: Session): Promise<Deed> {
    const current = await readDaoProposal(reader.client, dao, proposal.id);
    return {
      kind: "dao-upgrade",
      ...ballot,
      dao: now.dao ?? dao,
      upgrade: { ...upgrade, proposal: current },
    };
  }
  const plan = planDaoVote(
    dao,
    contract,
    proposal,
    vote,
    signer.accountId,
    rehearsedVote(dao, upgrade, subject, review),
  );
  return submit(session, plan, { findings, recheck: () => requireStanding(session, readDeed, deed) });
}
