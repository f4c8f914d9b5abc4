import type { ReactNode } from "react";
import { ChecksumCompare } from "@/components/files/checksum-compare";
import { Card } from "@/components/ui/card";
import type { GovernedContract } from "@/lib/governance/model";

export function CompareCard({ deployed }: { contract: GovernedContract; deployed: string }): ReactNode {
  return (
    <Card title="Compare with the deployed code">
      <ChecksumCompare expected={deployed} />
    </Card>
  );
}
