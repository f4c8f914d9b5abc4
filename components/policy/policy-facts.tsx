import type { ReactNode } from "react";
import { Fact } from "@/components/ui/facts";
import { NameList } from "@/components/ui/text";
import type { Policy } from "@/lib/governance/model";
import { POLICY_TERMS } from "./policy-terms";

/** A policy's terms, as rows of a `Facts` list. */
export function PolicyFacts({ policy }: { policy: Policy }): ReactNode {
  return POLICY_TERMS.map(([label, read]) => {
    const value = read(policy);
    return (
      <Fact key={label} label={label}>
        {typeof value === "string" ? value : <NameList names={value} />}
      </Fact>
    );
  });
}
