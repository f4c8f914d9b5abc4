import Link from "next/link";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Checksum } from "@/components/ui/checksum";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact, Facts } from "@/components/ui/facts";
import { ReadState } from "@/components/ui/read-state";
import { ExternalLink, Name, NameList, Untrusted } from "@/components/ui/text";
import { publisherOf } from "@/lib/governance/global-code";
import type { GovernedContract } from "@/lib/governance/model";
import type { AccessKey } from "@/lib/near/types";
import { formatBytes, formatCount, formatNear } from "@/lib/near/units";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useAccessKeys, useSourceMetadata } from "@/lib/queries/reading/details";
import { useHref } from "@/lib/queries/routes";
import type { SourceMetadata } from "@/lib/review/model";

const MAX_LISTED_KEYS = 20;

export function AccountCard({ contract }: { contract: GovernedContract }): ReactNode {
  const { accountId, account } = contract;
  const { explorerUrl } = useNetwork();
  const keys = useAccessKeys(accountId);
  const metadata = useSourceMetadata(contract);
  const publisherId = publisherOf(account);
  const explorer = explorerUrl && (
    <ExternalLink href={`${explorerUrl}/address/${accountId}`}>Explorer</ExternalLink>
  );
  return (
    <Card title="Deployed now" aside={explorer}>
      <Facts>
        <Fact label="Code hash">
          {account.checksum ? <Checksum value={account.checksum} base58 /> : "No code is deployed"}
        </Fact>
        {account.globalContract && (
          <Fact label="Global contract">
            {publisherId ? (
              <Publisher publisherId={publisherId} />
            ) : (
              "Named by its hash, so nobody can replace it"
            )}
          </Fact>
        )}
        <Fact label="Author's claim">
          <ReadState query={metadata} what="its metadata">
            {(claim) => <Claim claim={claim} />}
          </ReadState>
        </Fact>
        <Fact label="Balance">
          {formatNear(account.balance)}{" "}
          <span className="text-muted">with {formatBytes(account.storageBytes)} stored</span>
        </Fact>
        <Fact label="Keys">
          <ReadState query={keys} what="its keys">
            {(all) => <Keys keys={all} removableOn={contract.policy && accountId} />}
          </ReadState>
        </Fact>
      </Facts>
    </Card>
  );
}

function Claim({ claim }: { claim: SourceMetadata | null }): ReactNode {
  if (!claim?.version && !claim?.link)
    return <span className="text-muted">No version or source is stated</span>;
  return (
    <span className="flex flex-wrap gap-x-3">
      {claim.version && <Untrusted text={`Version ${claim.version}`} maxLength={200} />}
      {claim.link && <ExternalLink href={claim.link} />}
    </span>
  );
}

function Publisher({ publisherId }: { publisherId: string }): ReactNode {
  const keys = useAccessKeys(publisherId);
  const href = useHref();
  return (
    <div className="space-y-1">
      <p>
        Its publisher,{" "}
        <Link href={href("/contract/", { id: publisherId })} prefetch={false} className="link">
          <Name>{publisherId}</Name>
        </Link>
        , can replace the code at any time, and has:
      </p>
      <ReadState query={keys} what="the publisher's keys">
        {(all) => <Keys keys={all} removableOn={null} />}
      </ReadState>
    </div>
  );
}

function Keys({ keys, removableOn }: { keys: AccessKey[]; removableOn: string | null }): ReactNode {
  const href = useHref();
  const full = keys.filter((key) => key.permission === "full").map((key) => key.publicKey);
  const limited = keys.length - full.length;
  return (
    <div className="space-y-1">
      <p className="flex flex-wrap items-center gap-x-2">
        {full.length === 0 ? (
          <Badge tone="good">No full-access key</Badge>
        ) : (
          <Badge tone="warn">{formatCount(full.length, "full-access key")}</Badge>
        )}
        {limited > 0 && <span className="text-muted">and {limited} limited to calls</span>}
      </p>
      {full.length > 0 && (
        <Disclosure summary="Whoever holds one can replace the code at once">
          <NameList names={full.slice(0, MAX_LISTED_KEYS)} />
          {full.length > MAX_LISTED_KEYS && <p>and {full.length - MAX_LISTED_KEYS} more</p>}
          {removableOn && (
            <Link href={href("/setup/", { id: removableOn })} prefetch={false} className="link self-start">
              See whether they can be removed
            </Link>
          )}
        </Disclosure>
      )}
    </div>
  );
}
