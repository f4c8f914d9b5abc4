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

function DemoLink({ name, children }: { name: string; children: ReactNode }): ReactNode {
  const href = useHref();
  return (
    <Link href={href("/contract/", { id: `${name}.test.near` })} prefetch={false} className="link">
      {children}
    </Link>
  );
}

export function DemoGuide({ demo }: { demo: Demo }): ReactNode {
  return (
    <Card title="Try an upgrade" aside={<DemoSamples demo={demo} />}>
      <ol className="grid gap-x-8 gap-y-3 md:grid-cols-3">
        <Step title="1. Sign in as the maintainer">
          Choose MyNearWallet. Here it opens the demo's own wallet, which has an account for each role.
        </Step>
        <Step title="2. Propose v2">
          Open <DemoLink name="guestbook">the guest book</DemoLink> and propose the v2 sample. The rehearsal
          fails until you name <Name>migrate</Name> as the init method.
        </Step>
        <Step title="3. Accept it as the owner">
          Switch account, compare the sample with the proposal, skip the cooldown, and accept.
        </Step>
      </ol>
      <p className="text-muted">
        Then see the review catch{" "}
        <DemoLink name="flawed">a migration that passes and still does harm</DemoLink>, or cast the owner's
        deciding vote on <DemoLink name="dao-counter">a DAO's blob</DemoLink>.
      </p>
    </Card>
  );
}
