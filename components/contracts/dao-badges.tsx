import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { useStaleAge } from "@/components/ui/read-state";
import { votesSoFar } from "@/lib/governance/dao/tally";
import { formatCount } from "@/lib/near/units";
import { useConnection } from "@/lib/queries/reading/connection";
import { type Business, businessOptions, listClient } from "@/lib/queries/reading/dao-business";
import { useDaoUpgrades } from "@/lib/queries/reading/dao-upgrades";
import { useRota } from "@/lib/queries/reading/rota";
import { useViewer } from "@/lib/queries/signing/wallet";

/** The rota refreshes it well within this. */
const STALE_MS = 180_000;

interface Props {
  contractId: string;
  daoId: string;
  /** What the row says when the DAO has nothing open on the contract. */
  idle: ReactNode;
}

/** A row's pending upgrades in its DAO. */
export function DaoBadges({ contractId, daoId, idle }: Props): ReactNode {
  const options = businessOptions(useConnection(), daoId, useViewer());
  useRota(options.queryKey);
  const query = useQuery({ ...options, staleTime: STALE_MS });
  const age = useStaleAge(query);
  if (query.isPending) return <span className="text-muted">Reading its DAO…</span>;
  if (!query.data) return <Badge tone="bad">Its DAO could not be read</Badge>;
  return (
    <>
      <Open contractId={contractId} business={query.data} idle={idle} />
      {age && <Badge tone="warn">DAO as of {age} ago</Badge>}
    </>
  );
}

function Open({ contractId, business, idle }: Omit<Props, "daoId"> & { business: Business }): ReactNode {
  const { dao, candidates, decisions } = business;
  const { upgrades, gaps, looking } = useDaoUpgrades(dao, candidates, listClient(useConnection()));
  const own = upgrades.filter((upgrade) => upgrade.contractId === contractId);
  const elsewhere = contractId === dao.accountId ? upgrades.length - own.length : 0;
  const shown = own[0]?.proposal ?? decisions.find(({ receiverId }) => receiverId === contractId);
  return (
    <>
      {own.length > 0 && (
        <Badge tone="info">{own.length > 1 ? `${own.length} upgrades` : "Upgrade"} in the DAO</Badge>
      )}
      {own.length === 0 &&
        (looking && idle ? <span className="text-muted">Rehearsing its DAO's calls…</span> : idle)}
      {shown && (
        <span className="text-muted">
          DAO proposal #{shown.id}: {votesSoFar(dao, shown)}
        </span>
      )}
      {elsewhere > 0 && (
        <span className="text-muted">Voting on {formatCount(elsewhere, "upgrade")} elsewhere</span>
      )}
      {gaps.length + business.gaps.length > 0 && <Badge tone="warn">Not all of the DAO was read</Badge>}
    </>
  );
}
