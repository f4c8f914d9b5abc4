import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Name } from "@/components/ui/text";
import type { Demo } from "@/lib/queries/host-config";
import { DemoSamples } from "./demo-samples";

export function DemoGuide({ demo }: { demo: Demo }): ReactNode {
  return (
    <Card title="Try an upgrade">
      <ol className="list-decimal space-y-1.5 pl-5">
        <li>Sign in as the maintainer, open a guest book with no proposal, and choose Propose an upgrade.</li>
        <li>
          Take the v2 sample. The rehearsal shows it failing until you add the init call <Name>migrate</Name>.
        </li>
        <li>Switch to an owner, compare the same file with the proposal, skip the cooldown, and accept.</li>
      </ol>
      <DemoSamples demo={demo} />
      <Disclosure summary="The demo's accounts">
        <ul className="space-y-1">
          {demo.accounts.map(({ accountId, role }) => (
            <li key={accountId}>
              <Name>{accountId}</Name> <span className="text-muted">{role}</span>
            </li>
          ))}
        </ul>
      </Disclosure>
    </Card>
  );
}
