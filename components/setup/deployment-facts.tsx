import type { ReactNode } from "react";
import { POLICY_TERMS } from "@/components/policy/policy-terms";
import { Checksum } from "@/components/ui/checksum";
import { Fact, Facts } from "@/components/ui/facts";
import { NameList } from "@/components/ui/text";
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
      {policy &&
        POLICY_TERMS.map(([label, read]) => {
          const value = read(policy);
          return (
            <Fact key={label} label={label}>
              {typeof value === "string" ? value : <NameList names={value} />}
            </Fact>
          );
        })}
    </Facts>
  );
}
