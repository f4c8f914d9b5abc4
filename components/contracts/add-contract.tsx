import { useMutation, useQueryClient } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { NameList, Untrusted } from "@/components/ui/text";
import { parseAccountId } from "@/lib/near/account-id";
import { hasCode } from "@/lib/near/error";
import { otherNetworkOf } from "@/lib/near/networks";
import { viewAccount } from "@/lib/near/read";
import { useConnection } from "@/lib/queries/reading/connection";
import type { DaoTargets } from "@/lib/queries/reading/dao-targets";
import { useHref } from "@/lib/queries/routes";
import { useViewer } from "@/lib/queries/signing/wallet";
import { useWatchlist } from "@/lib/queries/stored/watchlist";

export function AddContract(): ReactNode {
  const [text, setText] = useState("");
  const connection = useConnection();
  const queries = useQueryClient();
  const viewer = useViewer();
  const { contracts, add } = useWatchlist();
  const href = useHref();
  const adding = useMutation({
    async mutationFn(typed: string): Promise<{ accountId: string; dao: DaoTargets | null }> {
      const accountId = parseAccountId(typed);
      const { checksum, globalContract } = await viewAccount(connection.reader.client, accountId);
      add([{ accountId }]);
      setText("");
      if (!checksum && !globalContract) return { accountId, dao: null };
      const { readDaoTargets } = await import("@/lib/queries/reading/dao-targets");
      const dao = await readDaoTargets(queries, connection, accountId, viewer).catch(() => null);
      const unassigned = (id: string): boolean =>
        !contracts.some((listed) => listed.accountId === id && listed.dao);
      if (dao)
        add(
          [accountId, ...dao.contractIds].filter(unassigned).map((id) => ({ accountId: id, dao: accountId })),
        );
      return { accountId, dao };
    },
  });

  const { label, chainId } = connection.network;
  const missing = hasCode(adding.error, "UNKNOWN_ACCOUNT") ? parseAccountId(adding.variables ?? "") : null;
  const elsewhere = missing && otherNetworkOf(missing, chainId);

  return (
    <Card title="Add a contract">
      {contracts.length === 0 && (
        <p className="max-w-2xl">
          No contracts are listed for {label}. Add any account to see who can upgrade it and what is waiting,
          and to review a new build on its live state. Reading needs no wallet. With only a file,{" "}
          <Link href={href("/inspect/")} prefetch={false} className="link">
            inspect it
          </Link>
          .
        </p>
      )}
      <form
        className="flex max-w-xl items-start gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          adding.mutate(text);
        }}
      >
        <div className="min-w-0 flex-1">
          <TextField
            label="Account id"
            hint="A contract, or a DAO for the contracts it is voting on. The list stays in this browser."
            placeholder={chainId === "testnet" ? "app.testnet" : "app.near"}
            mono
            value={text}
            onChange={setText}
          />
        </div>
        <Button type="submit" icon={Plus} busy={adding.isPending} className="mt-6">
          Add
        </Button>
      </form>
      {adding.error && <ErrorNotice title="It was not added" error={adding.error} />}
      {elsewhere && (
        <p>
          That name belongs on {elsewhere}.{" "}
          <Link
            href={`/contract/?${new URLSearchParams({ id: missing, network: elsewhere })}`}
            prefetch={false}
            className="link"
          >
            Open it there
          </Link>
        </p>
      )}
      {adding.data && (
        <Notice tone="good" live>
          {adding.data.accountId} is on your list.{" "}
          <Link href={href("/contract/", { id: adding.data.accountId })} prefetch={false} className="link">
            Open it
          </Link>
          {adding.data.dao && <Targets {...adding.data.dao} />}
        </Notice>
      )}
    </Card>
  );
}

function Targets({ contractIds, gaps }: DaoTargets): ReactNode {
  return (
    <div className="mt-1 space-y-1">
      {contractIds.length > 0 && (
        <p>It is a SputnikDAO. Its open proposals would upgrade these, which are now listed too:</p>
      )}
      {contractIds.length > 0 && <NameList names={contractIds} />}
      {contractIds.length + gaps.length === 0 && (
        <p>It is a SputnikDAO. None of its open proposals would upgrade another contract.</p>
      )}
      {gaps.length > 0 && (
        <p>
          <Untrusted text={gaps.join(" ")} />
        </p>
      )}
    </div>
  );
}
