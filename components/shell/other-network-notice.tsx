import Link from "next/link";
import { usePathname, useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { otherNetworkOf } from "@/lib/near/networks";
import { useNetwork } from "@/lib/queries/reading/connection";
import { NETWORK_LABELS } from "@/lib/queries/stored/network";

/** A link without its network opens on the last one used, where the account is simply not found. */
export function OtherNetworkNotice(): ReactNode {
  const pathname = usePathname();
  const params = useSearchParams();
  const { chainId, label } = useNetwork();
  const other = otherNetworkOf(params.get("id") ?? "", chainId);
  if (!other) return null;
  const query = new URLSearchParams(params);
  query.set("network", other);
  const action = (
    <Link href={`${pathname}?${query}`} prefetch={false} className={buttonClass({ small: true })}>
      Open it on {NETWORK_LABELS[other]}
    </Link>
  );
  return (
    <Notice tone="info" action={action}>
      This account's name belongs to {NETWORK_LABELS[other]}, and you are on {label}.
    </Notice>
  );
}
