import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { NameList } from "@/components/ui/text";
import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract } from "@/lib/governance/model";
import { revealLine } from "@/lib/near/text";
import { formatDuration } from "@/lib/near/units";

/** The rules of a contract that has no policy to show, and what its interface cannot tell. */
export function InterfaceCard({ contract }: { contract: GovernedContract }): ReactNode {
  const { cooldownMs, roles } = contract;
  const { gaps } = describeAdapter(contract.adapter);
  return (
    <Card title="How it is governed">
      {(cooldownMs !== null || roles.length > 0) && (
        <Facts>
          {cooldownMs !== null && (
            <Fact label="Cooldown">{cooldownMs ? formatDuration(cooldownMs) : "None"}</Fact>
          )}
          {roles.map(({ name, holders }) => (
            <Fact key={name} label={revealLine(name, 80)}>
              <NameList names={holders} />
            </Fact>
          ))}
        </Facts>
      )}
      <ul className={`space-y-1 text-muted ${gaps.length > 1 ? "list-disc pl-5" : ""}`}>
        {gaps.map((gap) => (
          <li key={gap}>{gap}</li>
        ))}
      </ul>
    </Card>
  );
}
