import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { ReadState } from "@/components/ui/read-state";
import { Name, NameList } from "@/components/ui/text";
import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract } from "@/lib/governance/model";
import { describeInput, type UpgradeMethod } from "@/lib/governance/routes/own-method";
import { useUpgradeMethods } from "@/lib/queries/reviewing/upgrade-routes";

export function OpenMethodNotice({ contract }: { contract: GovernedContract }): ReactNode {
  return useUpgradeMethods(contract)
    .data?.methods.filter(({ anyone }) => anyone)
    .map(({ method }) => (
      <Notice key={method} tone="bad" title="Anyone can replace this contract’s code" live>
        <Name>{method}</Name> checks no caller. On a copy, a stranger deployed code of their own with it,
        which gives them the account and its funds. Deploy code that closes it at once.
      </Notice>
    ));
}

/** Beside an interface it shows only what it found, which then bypasses that interface. */
export function UpgradeMethodsCard({ contract }: { contract: GovernedContract }): ReactNode {
  const query = useUpgradeMethods(contract);
  const governed = describeAdapter(contract.adapter).capabilities.propose;
  const found = (query.data?.methods.length ?? 0) > 0;
  if (!contract.account.checksum || (governed && !found)) return null;
  const badge = found && <Badge tone="warn">{governed ? "Bypasses governance" : "No delay"}</Badge>;
  return (
    <Card title="Its own upgrade methods" aside={badge}>
      <ReadState query={query} what="its methods">
        {({ methods, complete }) => (
          <>
            {methods.map((each) => (
              <MethodFacts key={each.method} found={each} />
            ))}
            <p className="text-muted">
              {found
                ? "Found by calling its methods on a copy. Accounts that were not tried may be allowed too."
                : "On a copy, no method deployed the code that it was given."}
              {!complete && " Some methods read too much of the state to be tried in full."}
            </p>
          </>
        )}
      </ReadState>
    </Card>
  );
}

function MethodFacts({ found }: { found: UpgradeMethod }): ReactNode {
  const { method, anyone, callers, calls } = found;
  return (
    <div className="space-y-1 border-b pb-3">
      <h3 className="font-semibold">
        <Name>{method}</Name>
      </h3>
      <p className="text-muted">
        Takes {describeInput(found)}, and then calls{" "}
        {calls.length > 0 ? <Name>{[...new Set(calls)].join(", ")}</Name> : "nothing"}.
      </p>
      <div className="flex gap-2">
        <span className="text-muted">Allowed:</span>
        {anyone ? <Badge tone="bad">Anyone</Badge> : <NameList names={callers} />}
      </div>
    </div>
  );
}
