import { ChevronLeft } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { parsed } from "@/components/ui/parsed";
import { ReadState } from "@/components/ui/read-state";
import { Untrusted } from "@/components/ui/text";
import type { GovernedContract } from "@/lib/governance/model";
import { parseAccountId } from "@/lib/near/account-id";
import { useNetwork } from "@/lib/queries/reading/connection";
import { useContract } from "@/lib/queries/reading/contract";
import { useHref } from "@/lib/queries/routes";

interface Props {
  /** Left out, this is the contract's own page. */
  title?: string;
  lead?: (contract: GovernedContract) => ReactNode;
  actions?: (contract: GovernedContract) => ReactNode;
  children: (contract: GovernedContract) => ReactNode;
}

/** A page about the contract that the address names, with its loading and error states. */
export function WithContract({ title, lead, actions, children }: Props): ReactNode {
  const text = useSearchParams().get("id") ?? "";
  const { value: accountId, error } = parsed(() => parseAccountId(text));
  const query = useContract(accountId);
  const network = useNetwork();
  const href = useHref();
  const parent = title && accountId;
  const back = (
    <Link
      href={parent ? href("/contract/", { id: parent }) : href("/")}
      prefetch={false}
      className="wrap-anywhere -ml-1 inline-flex min-h-6 items-center text-muted hover:text-ink"
    >
      <ChevronLeft className="size-4 shrink-0" aria-hidden />
      {parent || "All contracts"}
    </Link>
  );
  return (
    <Page
      title={title ?? accountId ?? "Contract"}
      back={back}
      lead={query.data && lead?.(query.data)}
      actions={query.data && actions?.(query.data)}
    >
      {error ? (
        <Notice tone="bad" title="This link names no contract">
          <Untrusted text={text ? error : "Choose one from the list."} />
        </Notice>
      ) : (
        <ReadState key={`${network.key} ${accountId}`} query={query} what="this contract">
          {children}
        </ReadState>
      )}
    </Page>
  );
}
