import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { ErrorNotice } from "@/components/ui/notice";
import { Name } from "@/components/ui/text";
import { readDao } from "@/lib/governance/dao/read-dao";
import { parseAccountId } from "@/lib/near/account-id";
import { useReader } from "@/lib/queries/reading/connection";
import { setParams } from "@/lib/queries/routes";
import { useWatchlist } from "@/lib/queries/stored/watchlist";

/** Names the owning DAO where the contract does not. `others` are further DAOs among its owners. */
export function ChooseDao({ contractId, others }: { contractId: string; others: string[] }): ReactNode {
  const { client } = useReader();
  const { add } = useWatchlist();
  const [text, setText] = useState("");
  const { mutate, isPending, error } = useMutation({
    mutationFn: async (typed: string) => readDao(client, parseAccountId(typed)),
    onSuccess(dao) {
      add([{ accountId: contractId, dao: dao.accountId }]);
      setParams({ dao: "" });
    },
  });
  return (
    <form
      className="flex max-w-xl flex-col gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        mutate(text);
      }}
    >
      <TextField
        label="SputnikDAO account"
        hint="Its members can then propose and vote here. The choice is kept with the contract in your list."
        mono
        value={text}
        onChange={setText}
      />
      {error && <ErrorNotice title="Could not use that account" error={error} />}
      <div className="flex flex-wrap gap-2">
        <Button type="submit" busy={isPending}>
          Use this DAO
        </Button>
        {others.map((daoId) => (
          <Button key={daoId} variant="ghost" onClick={() => mutate(daoId)}>
            Use <Name>{daoId}</Name>
          </Button>
        ))}
      </div>
    </form>
  );
}
