import { type ReactNode, useState } from "react";
import { noteError } from "@/components/proposal/note-error";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { TextArea } from "@/components/ui/field";
import { describeAdapter } from "@/lib/governance/adapters";
import { checkDaoProposal } from "@/lib/governance/dao/check";
import type { Dao, DaoProposal } from "@/lib/governance/dao/model";
import type { GovernedContract, Intent } from "@/lib/governance/model";
import { formatNear } from "@/lib/near/units";
import { useMissingMembers } from "@/lib/queries/reading/missing-members";
import type { DaoAct, ReviewGate } from "@/lib/queries/signing/dao-act";
import { deedOf, subjectOf } from "./subject";

interface Props {
  contract: GovernedContract;
  dao: Dao;
  open: DaoProposal[];
  act: DaoAct;
  gate: ReviewGate | undefined;
}

/** What the DAO could be asked to do about the ballots that are open. */
function possibleIntents({ contract, gate }: Props, reason: string): Intent[] {
  const { proposal, policyChange: change, policy } = contract;
  // As the only approval that is needed, an accept says it all.
  const collects = (policy?.threshold ?? 1) > 1;
  const intents: (Intent | false | null)[] = [
    proposal && { kind: "accept", proposal, initCall: gate?.initCall, gas: gate?.gas },
    proposal && collects && { kind: "approve", proposal },
    proposal && { kind: "reject", proposal, reason },
    change && { kind: "accept-policy", change },
    change && collects && { kind: "approve-policy", change },
    change && { kind: "reject-policy", change, reason },
  ];
  return intents.flatMap((intent) => intent || []);
}

/** A member's Accept or Reject, as a new DAO proposal. */
export function AskDao(props: Props): ReactNode {
  const { contract, dao, open, act } = props;
  const [reason, setReason] = useState("");
  const can = describeAdapter(contract.adapter).capabilities;
  const missingMembers = useMissingMembers(contract.policyChange?.policy).data;
  const intents = possibleIntents(props, reason.trim());
  if (intents.length === 0) return null;
  if (!dao.viewer)
    return <p className="text-muted">Sign in as a member to ask the DAO to accept or reject.</p>;

  function ask(intent: Intent): void {
    const initCall = intent.kind === "accept" ? (intent.initCall ?? null) : null;
    const { details, acknowledgements } = subjectOf(
      contract,
      dao.accountId,
      intent.kind,
      initCall,
      missingMembers,
    );
    const rivals = open.flatMap((proposal) => {
      const { outcome, call } = checkDaoProposal(contract, proposal);
      return outcome !== "mismatch" && call?.kind === intent.kind
        ? `DAO proposal #${proposal.id} already asks for this.`
        : [];
    });
    act.ask(intent, { details, acknowledgements: [...acknowledgements, ...rivals] });
  }

  return (
    <div className="flex flex-col gap-3">
      <div>
        <h3 className="font-semibold">Ask the DAO to…</h3>
        <p className="text-muted">
          Adds a proposal for its members to vote on
          {dao.bond > 0n && `, with a bond of ${formatNear(dao.bond, { digits: 24 })}`}.
        </p>
      </div>
      <div className="grid gap-3 sm:grid-cols-2">
        {intents.map((intent) => {
          const rejects = intent.kind.startsWith("reject");
          return (
            <Button
              key={intent.kind}
              variant={rejects ? "danger" : "secondary"}
              className="w-full"
              disabledReason={
                act.objectToAsking(intent.kind) ??
                (rejects && noteError(reason) ? "Shorten the reason first." : null)
              }
              onClick={() => ask(intent)}
            >
              {deedOf(contract, intent.kind)} as the DAO
            </Button>
          );
        })}
      </div>
      {can.rejectReason && (
        <Disclosure summary="Give a reason for rejecting">
          <TextArea
            label="The DAO's reason"
            hint="It is kept in the contract's history."
            error={noteError(reason)}
            value={reason}
            onChange={setReason}
          />
        </Disclosure>
      )}
    </div>
  );
}
