import type { ReactNode } from "react";
import { Checksum } from "@/components/ui/checksum";
import { Fact, Facts } from "@/components/ui/facts";
import { Name } from "@/components/ui/text";
import type { DaoUpgrade } from "@/lib/governance/dao/model";
import { formatBytes } from "@/lib/near/units";
import type { DaoReview } from "@/lib/queries/reviewing/dao-review";

/** Which code a DAO's proposal deploys, and how that is known. */
export function DaoCodeFacts({ upgrade, state }: { upgrade: DaoUpgrade; state: DaoReview }): ReactNode {
  const { blobChecksum } = upgrade.proposal;
  const { blob, checksum, review, rehearsed } = state;
  const rehearsal = review.result?.rehearsal;
  const route = rehearsal && rehearsal.status !== "not-done" ? rehearsal.route : null;
  return (
    <Facts>
      <Fact label="Contract">
        <Name>{upgrade.contractId}</Name>
      </Fact>
      <Fact label="SHA-256">
        {checksum ? <Checksum value={checksum} base58 /> : <span className="text-muted">Not known yet</span>}
      </Fact>
      {blob.bytes && (
        <Fact label="Blob">
          {formatBytes(blob.bytes.length)}, downloaded and hashed here
          {checksum && blobChecksum && checksum !== blobChecksum && (
            <>
              . It wraps the code, so the proposal names another hash:
              <Checksum value={blobChecksum} base58 />
            </>
          )}
        </Fact>
      )}
      {route && (
        <Fact label="Migration">{route.migration ? <Name>{route.migration.method}</Name> : "None"}</Fact>
      )}
      {rehearsed.checksum === null && (
        <Fact label="Effect">
          The vote only stages the code. The review is of the accept that would follow.
        </Fact>
      )}
    </Facts>
  );
}
