import type { ReactNode } from "react";
import { PolicyFacts } from "@/components/policy/policy-facts";
import { Checksum } from "@/components/ui/checksum";
import { Fact, Facts } from "@/components/ui/facts";
import type { Policy } from "@/lib/governance/model";

export function DeploymentFacts({
  checksum,
  policy,
}: {
  checksum: string | null;
  policy: Policy | null;
}): ReactNode {
  return (
    <Facts>
      {checksum && (
        <Fact label="SHA-256">
          <Checksum value={checksum} />
        </Fact>
      )}
      {policy && <PolicyFacts policy={policy} />}
    </Facts>
  );
}
