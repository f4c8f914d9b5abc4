import { Pencil } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Facts } from "@/components/ui/facts";
import type { GovernedContract, Policy } from "@/lib/governance/model";
import { MissingMembers } from "./missing-members";
import { PolicyEditor } from "./policy-editor";
import { PolicyFacts } from "./policy-facts";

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
        <PolicyFacts policy={policy} />
      </Facts>
      <MissingMembers policy={policy} />
      {hooked && (
        <p className="text-muted">
          The contract's own code decides who may {hooked}, whatever is listed here.
        </p>
      )}
      {editing && <PolicyEditor contract={contract} policy={policy} onClose={() => setEditing(false)} />}
    </Card>
  );
}
