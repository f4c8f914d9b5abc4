"use client";

import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { parsed } from "@/components/ui/parsed";
import { ReadState } from "@/components/ui/read-state";
import { Untrusted } from "@/components/ui/text";
import { parseAccountId } from "@/lib/near/account-id";
import { useProgress } from "@/lib/queries/reading/setup-progress";
import type { Progress } from "@/lib/setup/progress";
import { CreateStep } from "./create-step";
import { DeployStep } from "./deploy-step";
import { KeysStep } from "./keys-step";
import { Steps } from "./steps";
import { UnfinishedSetups } from "./unfinished-setups";

export function SetupPage(): ReactNode {
  const text = useSearchParams().get("id");
  const { value: accountId, error } = parsed(() => (text ? parseAccountId(text) : null));
  const query = useProgress(accountId);
  return (
    <Page
      title="Set up a contract"
      lead="Put a contract that uses Airlock's library on a new account, under governance from its first block."
    >
      <UnfinishedSetups except={accountId} />
      {error && (
        <Notice tone="bad" title="This link names no account">
          <Untrusted text={error} />
        </Notice>
      )}
      {accountId ? (
        <ReadState query={query} what="this account">
          {(progress) => <Step key={accountId} accountId={accountId} progress={progress} />}
        </ReadState>
      ) : (
        <Step accountId={null} progress={{ stage: "absent" }} />
      )}
    </Page>
  );
}

function Step({ accountId, progress }: { accountId: string | null; progress: Progress }): ReactNode {
  const starting = accountId === null || progress.stage === "absent";
  const Next = progress.stage === "empty" ? DeployStep : KeysStep;
  return (
    <>
      <Steps progress={progress} />
      {starting ? <CreateStep begunId={accountId} /> : <Next accountId={accountId} existing={progress} />}
    </>
  );
}
