import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Name } from "@/components/ui/text";
import { useHref } from "@/lib/queries/routes";
import type { Demo } from "@/lib/queries/stored/host-config";
import { DemoSamples } from "./demo-samples";

function Step({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <li>
      <h3 className="font-semibold">{title}</h3>
      <p className="text-muted">{children}</p>
    </li>
  );
}

export function DemoGuide({ demo }: { demo: Demo }): ReactNode {
  const href = useHref();
  return (
    <Card title="Try an upgrade" aside={<DemoSamples demo={demo} />}>
      <ol className="grid gap-x-8 gap-y-3 md:grid-cols-3">
        <Step title="1. Sign in as the maintainer">
          Choose MyNearWallet. Here it opens the demo's own wallet, which has an account for each role.
        </Step>
        <Step title="2. Propose v2">
          Open the first guest book below and propose the v2 sample. The rehearsal fails until you name{" "}
          <Name>migrate</Name> as the init method.
        </Step>
        <Step title="3. Accept it as the owner">
          Switch account, compare the sample with the proposal, skip the cooldown, and accept.
        </Step>
      </ol>
      <p className="text-muted">
        Then see the review catch{" "}
        <Link href={href("/contract/", { id: "flawed.test.near" })} prefetch={false} className="link">
          a migration that passes and still does harm
        </Link>
        , or cast the owner's deciding vote on{" "}
        <Link href={href("/contract/", { id: "dao-counter.test.near" })} prefetch={false} className="link">
          a DAO's blob
        </Link>
        .
      </p>
    </Card>
  );
}
