import type { ReactNode } from "react";
import { ExternalLink, Name } from "@/components/ui/text";
import { useNetwork } from "@/lib/queries/reading/connection";

export function TransactionHash({ hash }: { hash: string }): ReactNode {
  const { explorerUrl } = useNetwork();
  const name = <Name>{hash}</Name>;
  return (
    <p className="mt-1 text-muted text-xs">
      Transaction{" "}
      {explorerUrl ? (
        <ExternalLink href={`${explorerUrl}/txns/${encodeURIComponent(hash)}`}>{name}</ExternalLink>
      ) : (
        name
      )}
    </p>
  );
}
