import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { Name } from "@/components/ui/text";
import type { GovernedContract } from "@/lib/governance/model";
import { useOwningDao } from "@/lib/queries/reading/dao";

/** Beside the buttons that sign directly: where a council member decides instead. */
export function DaoPointer({ contract }: { contract: GovernedContract }): ReactNode {
  const { daoId } = useOwningDao(contract);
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
