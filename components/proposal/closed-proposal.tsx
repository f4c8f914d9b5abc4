import type { ReactNode } from "react";
import { ChecksumCompare } from "@/components/files/checksum-compare";
import { EntryStatus } from "@/components/history/entry-status";
import { PolicyDiff } from "@/components/policy/policy-diff";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Checksum } from "@/components/ui/checksum";
import { Fact, Facts } from "@/components/ui/facts";
import { Name, Untrusted } from "@/components/ui/text";
import { Time } from "@/components/ui/time";
import type { GovernedContract, HistoryEntry } from "@/lib/governance/model";
import { FailedAttempts, OriginFacts, UpgradeFacts } from "./proposal-facts";
import { Votes } from "./votes";

export function ClosedProposal({
  contract,
  entry,
}: {
  contract: GovernedContract;
  entry: HistoryEntry;
}): ReactNode {
  const aside = (
    <>
      {entry.checksum === contract.account.checksum && <Badge tone="info">This code runs now</Badge>}
      <EntryStatus status={entry.status} />
    </>
  );
  if (entry.kind === "policy") {
    return (
      <Card title="Policy change" aside={aside}>
        <PolicyDiff before={entry.previousPolicy} after={entry.policy} />
        <Facts>
          <Course entry={entry} />
        </Facts>
      </Card>
    );
  }
  return (
    <>
      <Card title="Upgrade" aside={aside}>
        <UpgradeFacts upgrade={entry}>
          {entry.previousChecksum && (
            <Fact label="Code before">
              <Checksum value={entry.previousChecksum} />
            </Fact>
          )}
          <Course entry={entry} />
        </UpgradeFacts>
        <FailedAttempts proposal={entry} />
      </Card>
      <Card title="Compare with a build">
        <ChecksumCompare expected={entry.checksum} />
      </Card>
    </>
  );
}

/** Who did what, and when. */
function Course({ entry }: { entry: HistoryEntry }): ReactNode {
  const { readyAtNs, votes, closedBy, closedAtNs, reason } = entry;
  return (
    <>
      <OriginFacts ballot={entry} />
      <Fact label="Cooldown until">
        <Time ns={readyAtNs} exact />
      </Fact>
      <Fact label="Votes">{votes.length > 0 ? <Votes ballot={entry} /> : "None"}</Fact>
      <Fact label="Closed by">
        {closedBy ? <Name>{closedBy}</Name> : "Not recorded"}
        <span className="text-muted">
          , <Time ns={closedAtNs} exact />
        </span>
      </Fact>
      {reason && (
        <Fact label="Reason">
          <Untrusted text={reason} />
        </Fact>
      )}
    </>
  );
}
