import { KeyRound, Rocket, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { DecisionLayout } from "@/components/proposal/decision-layout";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Name } from "@/components/ui/text";
import { MAX_GAS_KEY_BURN } from "@/lib/near/keys";
import { generateKey } from "@/lib/near/sign";
import { formatNear } from "@/lib/near/units";
import { setParams } from "@/lib/queries/routes";
import { requestSignature } from "@/lib/queries/signing/signing";
import { useViewer, useWallet } from "@/lib/queries/signing/wallet";
import { type SetupRecord, useSetupRecords } from "@/lib/queries/stored/setup-records";
import { burnConcerns, burnOf } from "@/lib/setup/key-removal";
import { planAbandon, planDeploy, planFunding, planNewTemporaryKey } from "@/lib/setup/plans";
import { type ExistingAccount, parentOf } from "@/lib/setup/progress";
import { ContractFields, RehearsalStatus } from "./contract-fields";
import { DeploymentFacts } from "./deployment-facts";
import { SignAsAccount } from "./sign-as-account";
import { blankText, type SetupForm, useSetupForm } from "./use-setup-form";

interface Props {
  accountId: string;
  existing: ExistingAccount;
}

export function DeployStep({ accountId, existing }: Props): ReactNode {
  const record = useSetupRecords().find(accountId);
  const parentId = parentOf(accountId);
  if (parentId && record && existing.fullKeys.includes(record.key.publicKey)) {
    return <DeployForm record={record} parentId={parentId} existing={existing} />;
  }
  // Anyone's own account has no code either, and its "parent" is a registrar that must never get its funds.
  if (parentId && existing.sharedKeys.length > 0)
    return <Resume accountId={accountId} parentId={parentId} existing={existing} />;
  return (
    <Notice
      tone="warn"
      title="This account was not made by a set-up"
      action={
        <Button small onClick={() => setParams({ id: "" })}>
          Start a new one
        </Button>
      }
    >
      <Name>{accountId}</Name> exists, and shares no key with a parent account. Airlock deploys only on a
      sub-account that it created.
    </Notice>
  );
}

function Resume({ accountId, parentId, existing }: Props & { parentId: string }): ReactNode {
  const records = useSetupRecords();
  const viewer = useViewer();
  function addKey(): void {
    const { key = generateKey(), form = blankText(parentId) } = records.find(accountId) ?? {};
    records.save({ accountId, key, form });
    requestSignature({ plan: planNewTemporaryKey(accountId, key.publicKey) });
  }
  return (
    <Card title="Continue in this browser">
      <p>
        <Name>{accountId}</Name> holds {formatNear(existing.account.balance)} and has no contract. This
        browser has no temporary key for it. Nothing is lost, since the keys of <Name>{parentId}</Name> open
        it too. With a new temporary key you can deploy, or delete the account to get its NEAR back.
      </p>
      <SignAsAccount accountId={accountId} sharesKeys />
      <Button
        variant="primary"
        icon={KeyRound}
        disabledReason={viewer === accountId ? null : `Sign in as ${accountId} first.`}
        onClick={addKey}
      >
        Add a temporary key
      </Button>
    </Card>
  );
}

function DeployForm({
  record,
  parentId,
  existing,
}: {
  record: SetupRecord;
  parentId: string;
  existing: ExistingAccount;
}): ReactNode {
  const { accountId, key } = record;
  const { balance } = existing.account;
  const { gasBalances } = existing;
  const burn = burnOf(Object.keys(gasBalances), gasBalances);
  const records = useSetupRecords();
  const { accountId: viewer, signOut } = useWallet();
  const form = useSetupForm(accountId, record.form, existing.fullKeys.length);
  const { ready } = form;
  const lacking = ready && ready.minimum > balance ? ready.suggested - balance : null;

  function deploy({ deployment, rehearsed, missing }: NonNullable<SetupForm["ready"]>): void {
    records.save({ ...record, form: form.text });
    requestSignature({
      plan: planDeploy(deployment, key.publicKey),
      key,
      fileName: form.file?.name,
      details: <DeploymentFacts checksum={deployment.checksum} policy={rehearsed.policy} />,
      acknowledgements: missing.map((id) => `${id} is in the policy, and no such account exists`),
      onDone: form.clear,
    });
  }

  function abandon(): void {
    const onDone = (): void => {
      records.forget(accountId);
      if (viewer === accountId) signOut();
      setParams({ id: "" });
    };
    requestSignature({
      plan: planAbandon(accountId, parentId, gasBalances),
      key,
      acknowledgements: burnConcerns(burn),
      onDone,
    });
  }

  const decision = (
    <Card title="Deploy">
      <RehearsalStatus form={form} />
      {lacking !== null && (
        <Button
          className="w-full"
          disabledReason={viewer && viewer !== accountId ? null : "Sign in with an account that can pay."}
          onClick={() =>
            viewer && requestSignature({ plan: planFunding(viewer, accountId, balance, lacking) })
          }
        >
          Top up {formatNear(lacking, { round: "up" })}
        </Button>
      )}
      <Button
        variant="primary"
        icon={Rocket}
        className="w-full"
        disabledReason={
          form.objection ?? (lacking === null ? null : "The account holds too little for this code.")
        }
        onClick={() => ready && deploy(ready)}
      >
        Deploy and initialize
      </Button>
      <Button
        variant="danger"
        icon={Trash2}
        className="w-full"
        disabledReason={
          (!existing.parentExists && `${parentId} no longer exists, so the NEAR would be burnt.`) ||
          (burn > MAX_GAS_KEY_BURN ? `Its gas keys hold ${formatNear(burn)}. Withdraw that first.` : null)
        }
        onClick={abandon}
      >
        Delete the account…
      </Button>
    </Card>
  );
  return (
    <DecisionLayout decision={decision}>
      <Notice tone="info" title="The account is ready for its contract">
        <Name>{accountId}</Name> holds {formatNear(balance)}. You can close this page and come back. Deleting
        the account returns its NEAR to <Name>{parentId}</Name>.
      </Notice>
      <ContractFields form={form} />
    </DecisionLayout>
  );
}
