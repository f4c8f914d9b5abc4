import { useMutation } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { parseAccountId } from "@/lib/near/account-id";
import { viewAccount } from "@/lib/near/read";
import { useReader } from "@/lib/queries/reading/connection";
import { useHref } from "@/lib/queries/routes";
import { useWatchlist } from "@/lib/queries/stored/watchlist";

export function AddContract(): ReactNode {
  const [text, setText] = useState("");
  const { client } = useReader();
  const { add } = useWatchlist();
  const href = useHref();
  const adding = useMutation({
    async mutationFn(): Promise<string> {
      const accountId = parseAccountId(text);
      await viewAccount(client, accountId);
      add([{ accountId }]);
      setText("");
      return accountId;
    },
  });

  return (
    <Card title="Add a contract">
      <form
        className="flex max-w-xl items-start gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          adding.mutate();
        }}
      >
        <div className="min-w-0 flex-1">
          <TextField
            label="Account id"
            hint="Any NEAR account. The list is kept in this browser."
            placeholder="app.example.near"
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
      {adding.data && (
        <Notice tone="good" live>
          {adding.data} is on your list.{" "}
          <Link href={href("/contract/", { id: adding.data })} prefetch={false} className="link">
            Open it
          </Link>
        </Notice>
      )}
    </Card>
  );
}
