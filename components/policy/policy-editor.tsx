import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { noteError } from "@/components/proposal/note-error";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TextArea } from "@/components/ui/field";
import { findMissingMembers } from "@/lib/governance/missing-members";
import type { GovernedContract, Policy } from "@/lib/governance/model";
import { useReader } from "@/lib/queries/reading/connection";
import { useAct } from "@/lib/queries/signing/act";
import { useViewer } from "@/lib/queries/signing/wallet";
import { useDraft } from "@/lib/queries/stored/draft";
import { policyConcerns } from "@/lib/review/policy-concerns";
import { PolicyDiff } from "./policy-diff";
import { PolicyFields, parsePolicy, policyToText } from "./policy-fields";

interface Props {
  contract: GovernedContract;
  policy: Policy;
  onClose: () => void;
}

export function PolicyEditor({ contract, policy: current, onClose }: Props): ReactNode {
  const blank = { text: policyToText(current), memo: "" };
  const startingPoint = JSON.stringify(blank.text);
  const [draft, setDraft] = useDraft(`policy ${contract.accountId} ${startingPoint}`, blank);
  const { objection, start } = useAct(contract);
  const viewer = useViewer();
  const { policy, errors } = parsePolicy(draft.text, contract.hooks);
  const memo = draft.memo.trim();
  const unchanged = policy && JSON.stringify(policyToText(policy)) === startingPoint;
  const formError =
    !policy || noteError(memo)
      ? "Correct the marked fields first."
      : unchanged
        ? "Nothing has been changed yet."
        : null;

  function review(next: Policy, missing: string[] | undefined): void {
    onClose();
    start(
      { kind: "propose-policy", policy: next, memo },
      {
        details: <PolicyDiff before={current} after={next} />,
        acknowledgements: policyConcerns(current, next, viewer, missing),
        onDone: () => setDraft(blank),
      },
    );
  }

  const { client } = useReader();
  const lookUp = useMutation({ mutationFn: (next: Policy) => findMissingMembers(client, next) });

  const footer = (
    <Button
      variant="primary"
      disabledReason={objection("propose-policy") ?? formError}
      busy={lookUp.isPending}
      onClick={() => policy && lookUp.mutate(policy, { onSettled: (missing) => review(policy, missing) })}
    >
      Review the change
    </Button>
  );
  return (
    <Dialog title="Propose a policy change" onClose={onClose} footer={footer}>
      <p className="text-muted">
        An owner proposes it. It waits out the current cooldown and needs the current number of approvals.
      </p>
      <PolicyFields value={draft.text} errors={errors} onChange={(text) => setDraft({ ...draft, text })} />
      <TextArea
        label="Memo"
        rows={2}
        error={noteError(memo)}
        value={draft.memo}
        onChange={(text) => setDraft({ ...draft, memo: text })}
      />
    </Dialog>
  );
}
