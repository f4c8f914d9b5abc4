import type { UseQueryResult } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Part } from "@/components/review/part";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Loading } from "@/components/ui/states";
import { Untrusted } from "@/components/ui/text";
import { describeAdapter } from "@/lib/governance/adapters";
import { shellLine } from "@/lib/governance/commands/shell";
import { toProblem } from "@/lib/near/error";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useVerifiedAccounts } from "@/lib/queries/reading/sourcescan";
import type { Changes } from "@/lib/review/model";
import type { ReviewOrigin } from "@/lib/review/report/reproduce";
import { originOf } from "@/lib/review/source/repository";
import type { RegistryNetwork } from "@/lib/review/source/sourcescan";
import { listNames } from "@/lib/review/wording";
import { ClaimedSource, RebuildCommand } from "./claimed-source";

interface Props {
  changes: Changes;
  origin: Pick<ReviewOrigin, "contract" | "subject">;
}

/** The words of `airlock verify` that name code on chain; null for a file. */
function pendingWords({ contract, subject }: Props["origin"]): string[] | null {
  if (subject.kind === "draft") return null;
  const file = subject.ownBuild && subject.kind === "routed" ? ["FILE"] : [];
  if (subject.kind === "pending") {
    const isReadable = describeAdapter(contract.adapter).capabilities.stagedCode;
    return isReadable ? [contract.accountId] : [contract.accountId, "FILE"];
  }
  return subject.pending ? [subject.pending.holderId, ...file, "--pending", subject.pending.id] : null;
}

/** Where the new code comes from: what it claims, how to check that, and whether SourceScan has. */
export function SourcePart({ changes: { before, after }, origin }: Props): ReactNode {
  const { id, rpcUrls, walletNetworkId: own } = useNetwork();
  const { checksum } = after.inspection;
  const other = own === "mainnet" ? "testnet" : "mainnet";
  // Another network's nodes are asked only on request, since someone with a node of their own may not want that.
  const [asksOther, setAsksOther] = useState(false);
  const here = useVerifiedAccounts(own, checksum);
  const there = useVerifiedAccounts(own && asksOther ? other : null, checksum);
  const isVerified = Boolean(here.data?.length || there.data?.length);
  const claim = originOf(after.metadata) ? "Claimed, not verified" : "Not stated";

  const network = id === "mainnet" || id === "testnet" ? ["--network", id] : ["--rpc", rpcUrls[0] ?? ""];
  const pending = pendingWords(origin);
  const subject = [
    ...(pending ?? ["FILE"]),
    "--rebuild",
    "--checksum",
    checksum,
    ...(pending ? network : []),
  ];
  return (
    <Part title="Source" gist={isVerified ? "Verified by SourceScan" : claim}>
      <ClaimedSource metadata={after.metadata} before={before.metadata} />
      <RebuildCommand metadata={after.metadata} line={shellLine(["airlock", "verify", ...subject])} />
      {own && <Registry network={own} query={here} />}
      {asksOther && <Registry network={other} query={there} />}
      {own && !asksOther && !isVerified && (
        <div>
          <Button small onClick={() => setAsksOther(true)}>
            Ask SourceScan on {other} too
          </Button>
        </div>
      )}
    </Part>
  );
}

function Registry({
  network,
  query,
}: {
  network: RegistryNetwork;
  query: UseQueryResult<string[]>;
}): ReactNode {
  const { data, error, refetch, isFetching } = query;
  if (data?.length) {
    return (
      <Notice tone="good" title="Verified by SourceScan">
        Its registry on {network} says that it rebuilt these very bytes, as the code of {listNames(data)}.
        That shows where they came from, not that they are safe.
      </Notice>
    );
  }
  if (data) {
    return (
      <p className="text-muted">
        SourceScan has no record of this code on {network}. It only verifies code that is deployed.
      </p>
    );
  }
  if (!error) return <Loading>Asking SourceScan on {network}…</Loading>;
  const retry = (
    <Button small busy={isFetching} onClick={() => refetch()}>
      Ask again
    </Button>
  );
  return (
    <Notice tone="neutral" title={`SourceScan on ${network} could not be asked`} action={retry}>
      <Untrusted text={toProblem(error).message} />
    </Notice>
  );
}
