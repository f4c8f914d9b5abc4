import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { NameList } from "@/components/ui/text";
import type { Policy } from "@/lib/governance/model";
import { useMissingMembers } from "@/lib/queries/reading/missing-members";

interface Props {
  policy: Policy;
  /** An account that is about to be created. */
  except?: string | null;
}

/** Goes with every policy that is shown. */
export function MissingMembers({ policy, except }: Props): ReactNode {
  const { data, error } = useMissingMembers(policy);
  const missing = data?.filter((member) => member !== except);
  if (!missing) {
    return error && <p className="text-muted">It could not be checked that its members have accounts.</p>;
  }
  if (missing.length === 0) return null;
  return (
    <Notice tone="warn" title="These members have no account, and may be misspelt">
      <NameList names={missing} />
      They cannot sign, and whoever creates such an account gets its role.
    </Notice>
  );
}
