import Link from "next/link";
import { type ReactNode, useEffect } from "react";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Name } from "@/components/ui/text";
import { formatNear } from "@/lib/near/units";
import { useProgress } from "@/lib/queries/reading/setup-progress";
import { useHref } from "@/lib/queries/routes";
import { type SetupRecord, useSetupRecords } from "@/lib/queries/stored/setup-records";
import { useWatchlist } from "@/lib/queries/stored/watchlist";

/** Accounts that this browser created and has deployed nothing on. One that turns out deployed joins the list. */
export function UnfinishedSetups({ except = null }: { except?: string | null }): ReactNode {
  return useSetupRecords().all.map((record) => (
    <UnfinishedSetup key={record.accountId} record={record} quiet={record.accountId === except} />
  ));
}

function UnfinishedSetup({
  record: { accountId, key },
  quiet,
}: {
  record: SetupRecord;
  quiet: boolean;
}): ReactNode {
  const { data: progress } = useProgress(accountId);
  const { forget } = useSetupRecords();
  const { add } = useWatchlist();
  const href = useHref();
  const finished = progress?.stage === "deployed" && !progress.fullKeys.includes(key.publicKey);
  useEffect(() => {
    if (!finished) return;
    add([{ accountId }]);
    forget(accountId);
  });
  if (quiet || progress?.stage !== "empty") return null;
  const resume = (
    <Link href={href("/setup/", { id: accountId })} prefetch={false} className={buttonClass({ small: true })}>
      Continue the set-up
    </Link>
  );
  return (
    <Notice tone="warn" title="A set-up is unfinished" action={resume}>
      <Name>{accountId}</Name> holds {formatNear(progress.account.balance)} and has no contract yet. Deploy
      one, or delete it to get the NEAR back.
    </Notice>
  );
}
