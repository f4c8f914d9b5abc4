import { KeyRound } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { MissingMembers } from "@/components/policy/missing-members";
import { CommandLines } from "@/components/signing/command-lines";
import { Button, buttonClass } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { ReadState } from "@/components/ui/read-state";
import { Loading } from "@/components/ui/states";
import { Name, Untrusted } from "@/components/ui/text";
import type { GovernedContract } from "@/lib/governance/model";
import { useContract } from "@/lib/queries/reading/contract";
import { useUpgradeProof } from "@/lib/queries/reviewing/setup-rehearsals";
import { useHref } from "@/lib/queries/routes";
import { requestSignature, type SigningRequest } from "@/lib/queries/signing/signing";
import { useWallet } from "@/lib/queries/signing/wallet";
import { burnConcerns, burnOf, judgeKeyRemoval, keyRemovalConcerns } from "@/lib/setup/key-removal";
import { keysToRemove, planRemoveKeys } from "@/lib/setup/plans";
import type { ExistingAccount } from "@/lib/setup/progress";
import { DeploymentFacts } from "./deployment-facts";
import { KeyList } from "./key-list";
import { SignAsAccount } from "./sign-as-account";

export function KeysStep({
  accountId,
  existing,
}: {
  accountId: string;
  existing: ExistingAccount;
}): ReactNode {
  const query = useContract(accountId);
  const href = useHref();
  const keyless = existing.fullKeys.length === 0;
  const open = (
    <Link
      href={href("/contract/", { id: accountId })}
      prefetch={false}
      className={buttonClass({ variant: keyless ? "primary" : "secondary", small: !keyless })}
    >
      Open the contract
    </Link>
  );
  return (
    <ReadState query={query} what="the contract">
      {(contract) => (
        <>
          {keyless && (
            <Notice tone="good" title="It has no full-access keys" action={open}>
              The code of <Name>{accountId}</Name> now changes only in the ways that the contract itself
              allows.
            </Notice>
          )}
          <Card
            title={
              <>
                Deployed on <Name>{accountId}</Name>
              </>
            }
            aside={!keyless && open}
          >
            <DeploymentFacts checksum={contract.account.checksum} policy={contract.policy} />
            {contract.policy && <MissingMembers policy={contract.policy} />}
          </Card>
          {!keyless && <KeysCard contract={contract} existing={existing} />}
        </>
      )}
    </ReadState>
  );
}

function KeysCard({
  contract,
  existing,
}: {
  contract: GovernedContract;
  existing: ExistingAccount;
}): ReactNode {
  const { accountId } = contract;
  const { fullKeys, sharedKeys, gasBalances } = existing;
  const removable = keysToRemove(fullKeys, gasBalances);
  const proof = useUpgradeProof(contract);
  const { accountId: viewer, signOut } = useWallet();
  const [typed, setTyped] = useState("");
  const proven = proof.data?.status === "proven" && !proof.isFetching;
  const confirmed = proven && typed.trim() === accountId;
  const request: SigningRequest = {
    plan: planRemoveKeys(accountId, fullKeys, gasBalances),
    guard: (now) => judgeKeyRemoval(contract, now),
    acknowledgements: [
      ...keyRemovalConcerns(contract.policy),
      ...burnConcerns(burnOf(removable, gasBalances)),
    ],
    // The wallet can sign nothing more as this account.
    onDone: signOut,
  };
  const objection =
    (removable.length === 0 && "None of these keys can be removed from here. Each says why.") ||
    (!proven && "A rehearsal must first show that the contract can be upgraded without them.") ||
    (viewer !== accountId && `Sign in as ${accountId} first.`) ||
    (confirmed ? null : "Type the account's name to confirm.");

  return (
    <Card title="Full-access keys">
      <div className="max-w-3xl space-y-2">
        <p>
          Whoever holds a full-access key can deploy any code, move the funds or delete the account at once,
          with no proposal, cooldown or approval. While one is left, your users trust its holder and not the
          policy.
        </p>
        <p>
          Removing them is final. The contract's NEAR can then only move as its code allows, and a mistake can
          only be put right by an upgrade. You can keep them while you try the contract out, and come back to
          this page.
        </p>
      </div>
      <KeyList accountId={accountId} existing={existing} />
      <ProofStatus proof={proof} />
      {proven && (
        <>
          <SignAsAccount accountId={accountId} sharesKeys={sharedKeys.length > 0} />
          <div className="max-w-md">
            <TextField label={`Type ${accountId} to confirm`} mono value={typed} onChange={setTyped} />
          </div>
        </>
      )}
      <Button
        variant="danger"
        icon={KeyRound}
        disabledReason={objection}
        onClick={() => requestSignature(request)}
      >
        Remove the full-access keys
      </Button>
      {confirmed && viewer !== accountId && <CommandLines request={request} />}
    </Card>
  );
}

function ProofStatus({ proof }: { proof: ReturnType<typeof useUpgradeProof> }): ReactNode {
  const { data, error, isFetching } = proof;
  const again = (): void => void proof.refetch();
  if (error && !isFetching)
    return <ErrorNotice title="No rehearsal was done" error={error} onRetry={again} />;
  if (!data || isFetching) return <Loading>Rehearsing an upgrade without these keys…</Loading>;
  if (data.status === "proven") {
    return (
      <Notice tone="good" title="It can be upgraded without them" live>
        On a copy of the contract, <Name>{data.proposerId}</Name> proposed an upgrade, and{" "}
        <Name>{data.accepterIds.join(", ")}</Name> accepted it. Make sure that you can sign as them.
      </Notice>
    );
  }
  const title =
    data.status === "failed" ? "Without them it could not be upgraded" : "The rehearsal could not tell";
  return (
    <Notice
      tone="bad"
      title={title}
      action={
        <Button small onClick={again}>
          Rehearse again
        </Button>
      }
      live
    >
      <Untrusted text={data.reason} /> Keep the keys until this is put right.
    </Notice>
  );
}
