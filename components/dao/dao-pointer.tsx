import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { Name } from "@/components/ui/text";
import type { GovernedContract } from "@/lib/governance/model";
import { useDetectedDaos } from "@/lib/queries/reading/dao";
import { useConfiguredDao } from "@/lib/queries/reviewing/signers";

/** Beside the buttons that sign directly: where a council member decides instead. */
export function DaoPointer({ contract }: { contract: GovernedContract }): ReactNode {
  const detected = useDetectedDaos(contract).data?.[0];
  const daoId = useConfiguredDao(contract.accountId) ?? detected;
  if (!daoId) return null;
  return (
    <Notice tone="info">
      Members of <Name>{daoId}</Name> decide{" "}
      <a href="#dao" className="link">
        through the DAO
      </a>
      .
    </Notice>
  );
}
