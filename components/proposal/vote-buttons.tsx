import { ArrowDown, Check, Rocket, Undo2, Wallet, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, buttonClass } from "@/components/ui/button";
import { TextArea } from "@/components/ui/field";
import { Untrusted } from "@/components/ui/text";
import { describeAdapter } from "@/lib/governance/adapters";
import type { Ballot, GovernedContract } from "@/lib/governance/model";
import { useOwningDao } from "@/lib/queries/reading/dao";
import { useWallet } from "@/lib/queries/signing/wallet";
import { noteError } from "./note-error";

export type VoteKind = "approve" | "revoke" | "accept" | "reject";

interface Props {
  contract: GovernedContract;
  ballot: Ballot;
  /** Such as "upgrade". */
  noun: string;
  /** The review has something to weigh, so accepting is not offered as the obvious step. */
  doubtful?: boolean;
  objection(vote: VoteKind): string | null;
  onVote(vote: VoteKind, reason: string): void;
}

/** A reason that the button above has just given is not spelled out again. */
function unlessRepeated(reason: string | null, above: string | null): string | null {
  return reason && reason === above ? "For the same reason." : reason;
}

export function VoteButtons({ contract, ballot, noun, doubtful, objection, onVote }: Props): ReactNode {
  const { accountId: viewer, signIn, loading } = useWallet();
  const [reason, setReason] = useState<string | null>(null);
  const can = describeAdapter(contract.adapter).capabilities;
  const { daoId } = useOwningDao(contract);
  if (!viewer) {
    return (
      <>
        <p className="text-muted">Anyone can review. Accepting or rejecting takes an owner's wallet.</p>
        <Button variant="primary" icon={Wallet} busy={loading} onClick={signIn}>
          Sign in to decide
        </Button>
      </>
    );
  }

  const approval = ballot.approvals.includes(viewer) ? "revoke" : "approve";
  const [noAccept, noApproval, noReject] = [objection("accept"), objection(approval), objection("reject")];
  // A DAO's member has no button of their own here, and three dead ones would hide where they do decide.
  if (daoId && contract.permissions.accept === false && noReject) {
    return (
      <>
        <a href="#dao" className={`${buttonClass({ variant: "primary" })} w-full`}>
          <ArrowDown className="size-4" aria-hidden />
          Go to the DAO's vote
        </a>
        <p className="text-muted text-xs">
          <Untrusted text={noReject} />
        </p>
      </>
    );
  }
  const rejecting =
    can.reject === "cancel"
      ? "Cancel the staged code"
      : ballot.proposer === viewer
        ? `Withdraw the ${noun}`
        : `Reject the ${noun}`;
  return (
    <div className="flex flex-col gap-3">
      <Button
        variant={doubtful ? "secondary" : "primary"}
        icon={Rocket}
        className="w-full"
        disabledReason={noAccept}
        onClick={() => onVote("accept", "")}
      >
        Accept the {noun}
      </Button>
      {can.approvals && (
        <Button
          icon={approval === "revoke" ? Undo2 : Check}
          className="w-full"
          disabledReason={unlessRepeated(noApproval, noAccept)}
          onClick={() => onVote(approval, "")}
        >
          {approval === "revoke" ? "Take back my approval" : "Approve, without accepting"}
        </Button>
      )}
      {reason !== null && (
        <TextArea
          label="Reason"
          hint="It is kept in the contract's history."
          error={noteError(reason)}
          autoFocus
          value={reason}
          onChange={setReason}
        />
      )}
      {can.reject !== "none" && (
        <Button
          variant="danger"
          icon={X}
          className="w-full"
          disabledReason={
            unlessRepeated(noReject, can.approvals ? noApproval : noAccept) ??
            (noteError(reason ?? "") && "Shorten the reason first.")
          }
          onClick={() =>
            can.rejectReason && reason === null ? setReason("") : onVote("reject", reason?.trim() ?? "")
          }
        >
          {rejecting}
          {can.rejectReason && reason === null && "…"}
        </Button>
      )}
    </div>
  );
}
