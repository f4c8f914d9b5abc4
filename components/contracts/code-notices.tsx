import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Checksum } from "@/components/ui/checksum";
import { Notice } from "@/components/ui/notice";
import { Name, Untrusted } from "@/components/ui/text";
import { publisherOf } from "@/lib/governance/global-code";
import type { GovernedContract } from "@/lib/governance/model";
import { changedOutsideGovernance } from "@/lib/governance/state";
import { useCodeChange } from "@/lib/queries/stored/seen-code";

/** What is amiss with the code that runs now. */
export function CodeNotices({ contract }: { contract: GovernedContract }): ReactNode {
  const change = useCodeChange(contract);
  const { lastDeployedChecksum, notes } = contract;
  const publisherId = publisherOf(contract.account);
  const seen = change && (
    <Button small onClick={change.acknowledge}>
      Mark as seen
    </Button>
  );
  return (
    <>
      {change && (
        <Notice tone="warn" title="The code has changed since this browser last saw it" action={seen}>
          {publisherId && change.before.globalContract === publisherId && (
            <>
              Its publisher, <Name>{publisherId}</Name>, has replaced it.{" "}
            </>
          )}
          It was{" "}
          {change.before.checksum ? (
            <Checksum value={change.before.checksum} />
          ) : (
            <Name>{change.before.globalContract ?? "no code"}</Name>
          )}
        </Notice>
      )}
      {lastDeployedChecksum && changedOutsideGovernance(contract) && (
        <Notice tone="bad" title="The code was changed outside governance">
          Find out who deployed it, and with which key. What governance last deployed was
          <Checksum value={lastDeployedChecksum} />
        </Notice>
      )}
      {notes.map((note) => (
        <Notice key={note} tone="info">
          <Untrusted text={note} />
        </Notice>
      ))}
    </>
  );
}
