import { Pencil } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { NameList } from "@/components/ui/text";
import type { GovernedContract, Policy } from "@/lib/governance/model";
import { PolicyEditor } from "./policy-editor";
import { POLICY_TERMS } from "./policy-terms";

export function PolicyCard({ contract, policy }: { contract: GovernedContract; policy: Policy }): ReactNode {
  const [editing, setEditing] = useState(false);
  const { hooks } = contract;
  const hooked = [hooks.propose && "propose", hooks.accept && "accept"].filter(Boolean).join(" and ");
  const edit = (
    <Button small icon={Pencil} onClick={() => setEditing(true)}>
      Propose a change
    </Button>
  );
  return (
    <Card title="Policy" aside={edit}>
      <Facts>
        {POLICY_TERMS.map(([label, read]) => {
          const value = read(policy);
          return (
            <Fact key={label} label={label}>
              {typeof value === "string" ? value : <NameList names={value} />}
            </Fact>
          );
        })}
      </Facts>
      {hooked && (
        <p className="text-muted">
          The contract's own code decides who may {hooked}, whatever is listed here.
        </p>
      )}
      {editing && <PolicyEditor contract={contract} policy={policy} onClose={() => setEditing(false)} />}
    </Card>
  );
}
