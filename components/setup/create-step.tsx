import { Plus, Wallet } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useEffect, useState } from "react";
import { DecisionLayout } from "@/components/proposal/decision-layout";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { parsed } from "@/components/ui/parsed";
import { Empty } from "@/components/ui/states";
import { spareBalance, upfrontCost } from "@/lib/near/cost";
import { toProblem } from "@/lib/near/error";
import { generateKey } from "@/lib/near/sign";
import { formatNear, ONE_NEAR, parseNear } from "@/lib/near/units";
import { usePrices } from "@/lib/queries/reading/prices";
import { useAccount } from "@/lib/queries/reading/setup-progress";
import { setParams, useHref } from "@/lib/queries/routes";
import { requestSignature } from "@/lib/queries/signing/signing";
import { useWallet } from "@/lib/queries/signing/wallet";
import { useDraft } from "@/lib/queries/stored/draft";
import { useSetupRecords } from "@/lib/queries/stored/setup-records";
import { planCreateAccount } from "@/lib/setup/plans";
import { parentOf, subAccountId } from "@/lib/setup/progress";
import { ContractFields, RehearsalStatus } from "./contract-fields";
import { useInheritedKeys } from "./use-inherited-keys";
import { blankText, useSetupForm } from "./use-setup-form";

const TYPING_MS = 400;

/** `begunId` is an account whose creation was asked for, and has not happened. */
export function CreateStep({ begunId }: { begunId: string | null }): ReactNode {
  const { accountId, loading, signIn } = useWallet();
  if (accountId) return <CreateForm parentId={accountId} begunId={begunId} />;
  const action = (
    <Button variant="primary" icon={Wallet} busy={loading} onClick={signIn}>
      Sign in to begin
    </Button>
  );
  return (
    <Card title="The account" flush>
      <Empty icon={Wallet} title="The contract gets a sub-account of yours" action={action}>
        You pay for its storage, about 1 NEAR for each 100 kB of code. Have your built WASM file at hand. A
        contract that is already deployed needs no set-up: add it under Contracts.
      </Empty>
    </Card>
  );
}

/** The value once it has stopped changing, and null until then: no node is asked about half a name. */
function useSettled(value: string | null): string | null {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), TYPING_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled === value ? value : null;
}

function CreateForm({ parentId, begunId }: { parentId: string; begunId: string | null }): ReactNode {
  const records = useSetupRecords();
  const href = useHref();
  const [name, setName] = useDraft(
    "setup name",
    begunId && parentOf(begunId) === parentId ? (begunId.split(".")[0] ?? "") : "",
  );
  const [typedAmount, setAmount] = useDraft<string | null>("setup amount", null);
  const { value: accountId, error: nameError } = parsed(() =>
    name.trim() ? subAccountId(name, parentId) : null,
  );
  const target = useAccount(useSettled(accountId));
  const parent = useAccount(parentId);
  const { data: prices } = usePrices();
  const payer = parent.data;
  const inherited = useInheritedKeys(parentId);
  const parentKeys = inherited.keys;
  const form = useSetupForm(
    accountId,
    records.find(begunId)?.form ?? blankText(parentId),
    parentKeys.length + 1,
  );
  const { ready } = form;

  const taken = Boolean(target.data);
  const amountText = typedAmount ?? (ready ? `${ready.suggested / ONE_NEAR}` : "");
  const amount = parsed(() => (amountText ? parseNear(amountText) : null));
  const creation = (temporaryKey: string) =>
    planCreateAccount({
      parentId,
      accountId: accountId ?? "",
      amount: amount.value ?? 0n,
      parentKeys,
      temporaryKey,
    });

  function amountError(): string | null {
    if (amount.value === null || !ready || !payer || !prices) return amount.error;
    if (amount.value < ready.minimum)
      return `The deploy needs at least ${formatNear(ready.minimum, { round: "up" })}.`;
    const lacking =
      upfrontCost(creation("").transaction, prices.config, prices.gasPrice) -
      spareBalance(payer, prices.config);
    return lacking > 0n
      ? `With the fees, that is ${formatNear(lacking, { round: "up" })} more than you have.`
      : null;
  }

  function objection(): string | null {
    if (nameError || taken) return "Choose another name.";
    if (form.objection) return form.objection;
    const unread = target.error ?? parent.error;
    if (unread) return toProblem(unread).message;
    if (payer === null) return `${parentId} does not exist on this network. Sign in with another account.`;
    if (target.data === undefined || !payer) return "Checking the name…";
    if (inherited.objection) return inherited.objection;
    return amountError() || amount.value === null ? "Correct the amount first." : null;
  }

  function create(id: string): void {
    // An earlier request may still go through, so its key is kept.
    const key = records.find(id)?.key ?? generateKey();
    records.save({ accountId: id, key, form: form.text });
    setParams({ id });
    const onDone = (): void => {
      setName("");
      setAmount(null);
    };
    requestSignature({ plan: creation(key.publicKey), onDone });
  }

  const decision = (
    <Card title="Create">
      <RehearsalStatus form={form} />
      <p className="text-muted">
        Your wallet creates and funds the account. The deploy follows as a step of its own.
      </p>
      <Button
        variant="primary"
        icon={Plus}
        className="w-full"
        disabledReason={objection()}
        onClick={() => accountId && create(accountId)}
      >
        Create the account
      </Button>
    </Card>
  );
  const amountHint = ready
    ? `At least ${formatNear(ready.minimum, { round: "up" })}; ${formatNear(ready.suggested)} leaves room to stage an upgrade.`
    : "It pays for the contract's storage. An amount is suggested once the code is known.";
  return (
    <DecisionLayout decision={decision}>
      <Card title="The account">
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField
            label="Name"
            mono
            placeholder="app"
            hint={`It will be ${accountId ?? `NAME.${parentId}`}.`}
            error={nameError ?? (taken ? `${accountId} exists already.` : null)}
            value={name}
            onChange={setName}
          />
          <TextField
            label="Funding, in NEAR"
            inputMode="decimal"
            hint={amountHint}
            error={amountError()}
            value={amountText}
            onChange={setAmount}
          />
        </div>
        {inherited.field}
        {taken && accountId && !records.find(accountId) && (
          <Link href={href("/setup/", { id: accountId })} prefetch={false} className="link self-start">
            Continue with that account
          </Link>
        )}
      </Card>
      <ContractFields form={form} />
    </DecisionLayout>
  );
}
