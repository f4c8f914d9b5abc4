import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { WalletButton } from "@/components/wallet/wallet-button";
import { useNetwork } from "@/lib/queries/reading/connection";
import { type Route, useHref } from "@/lib/queries/routes";
import type { HostConfig } from "@/lib/queries/stored/host-config";
import { NetworkButton } from "./network-button";

const SECTIONS: { route: Route; name: string }[] = [
  { route: "/", name: "Contracts" },
  { route: "/history/", name: "History" },
  { route: "/inspect/", name: "Inspect" },
  { route: "/setup/", name: "Set up" },
];

export function Toolbar({ config }: { config: HostConfig }): ReactNode {
  const href = useHref();
  const pathname = usePathname();
  const current = SECTIONS.findLast(({ route }) => pathname.startsWith(route.slice(0, -1)));
  return (
    <>
      <nav aria-label="Sections" className="flex gap-5 max-md:order-last max-md:w-full">
        {SECTIONS.map((section) => (
          <Link
            key={section.route}
            href={href(section.route)}
            prefetch={false}
            aria-current={section === current ? "page" : undefined}
            className="-mb-px -outline-offset-2 flex h-10 items-center border-transparent border-b-2 font-medium text-muted hover:text-ink aria-[current]:border-ink aria-[current]:text-ink md:h-14"
          >
            {section.name}
          </Link>
        ))}
      </nav>
      <div className="flex min-w-0 flex-1 basis-0 items-center justify-end gap-2">
        <NetworkButton config={config} network={useNetwork()} />
        <WalletButton />
      </div>
    </>
  );
}
