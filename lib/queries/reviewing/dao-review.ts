import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { readBlob } from "@/lib/governance/dao/blob";
import type { Dao, DaoUpgrade } from "@/lib/governance/dao/model";
import type { RehearsedVote } from "@/lib/governance/dao/plan";
import { isCode } from "@/lib/governance/dao/upgrade";
import type { GovernedContract } from "@/lib/governance/model";
import { hasCode } from "@/lib/near/error";
import { useConnection } from "@/lib/queries/reading/connection";
import { daoSubject, rehearsedVote } from "@/lib/review/routes/dao-subject";
import { type ReviewState, useReview } from "./review";

export interface DaoReview {
  /** `bytes` is null for a call, which has no blob, and until it has been downloaded and hashed. */
  blob: { bytes: Uint8Array | null; loading: boolean; error: Error | null; retry(): void };
  /** The blob is gone or is not what it is named, so there is nothing to review. */
  stop: string | null;
  review: ReviewState;
  /** Of the code itself. Null until the rehearsal has shown what a blob wraps. */
  checksum: string | null;
  rehearsed: RehearsedVote;
}

/** `ownBuild` has matched `checksum`. It stands in for a blob that the node cannot give. */
export function useDaoReview(
  contract: GovernedContract,
  dao: Dao,
  upgrade: DaoUpgrade,
  ownBuild: Uint8Array | undefined,
): DaoReview {
  const { network, reader } = useConnection();
  const { proposal } = upgrade;
  const {
    data = null,
    error,
    isPending,
    refetch,
  } = useQuery({
    queryKey: [network.key, "blob", dao.accountId, proposal.label, proposal.blobChecksum],
    queryFn: () => readBlob(reader, dao.accountId, proposal),
    staleTime: Infinity,
  });
  const stop = hasCode(error, "BLOB_MISSING", "BLOB_MISMATCH") ? error.message : null;
  // Kept while the review runs again, as it does after each vote.
  const [deployed, setDeployed] = useState<string | null>(null);
  const standIn = error && (deployed ?? upgrade.checksum) === proposal.blobChecksum ? ownBuild : undefined;
  const subject = daoSubject(contract, dao, upgrade, data ?? standIn ?? null);
  const review = useReview(isPending || stop ? null : { contract, subject, signers: [dao.accountId] });
  const verified = review.result?.verifiedChecksum;
  if (verified && verified !== deployed) setDeployed(verified);

  const wrapped = isPending || (data !== null && !isCode(data) && review.findings === null);
  return {
    blob: { bytes: data, loading: isPending, error, retry: () => void refetch() },
    stop,
    review,
    checksum: deployed ?? (wrapped ? null : upgrade.checksum),
    rehearsed: rehearsedVote(dao, upgrade, subject, review.result),
  };
}
