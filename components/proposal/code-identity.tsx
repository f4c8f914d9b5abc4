import type { ReactNode } from "react";
import { DemoSamples } from "@/components/contracts/demo-samples";
import { ChecksumCompare, type CompareResult } from "@/components/files/checksum-compare";
import { Card } from "@/components/ui/card";
import { useNetwork } from "@/lib/queries/reading/connection";
import { type Upgrade, UpgradeFacts } from "./proposal-facts";

interface Props {
  upgrade: Omit<Upgrade, "leavesGovernance">;
  /** Null leaves the comparison out, as for a proposal that is void. */
  onCompared: ((result: CompareResult) => void) | null;
  children?: ReactNode;
}

/** Which code it is, beside the place to compare it with one's own build. */
export function CodeIdentity({ upgrade, onCompared, children }: Props): ReactNode {
  const { demo } = useNetwork();
  return (
    <Card landmark="compare" title="Is it the code that you read?">
      <UpgradeFacts upgrade={{ ...upgrade, leavesGovernance: false }} />
      {onCompared && <ChecksumCompare expected={upgrade.checksum} onResult={onCompared} />}
      {onCompared && demo && <DemoSamples demo={demo} />}
      {children}
    </Card>
  );
}
