import { Upload, Wallet } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { DroppedWasm } from "@/components/files/wasm-drop";
import { DecisionLayout } from "@/components/proposal/decision-layout";
import { noteError } from "@/components/proposal/note-error";
import { LeavesGovernanceNotice, UpgradeFacts } from "@/components/proposal/proposal-facts";
import { Standing } from "@/components/proposal/standing";
import { ReviewPanel } from "@/components/review/review-panel";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fact } from "@/components/ui/facts";
import { Checkbox, TextArea } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import { Untrusted } from "@/components/ui/text";
import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract } from "@/lib/governance/model";
import { useReview } from "@/lib/queries/reviewing/review";
import { useLikelySigners } from "@/lib/queries/reviewing/signers";
import { useHref } from "@/lib/queries/routes";
import { useAct } from "@/lib/queries/signing/act";
import { useWallet } from "@/lib/queries/signing/wallet";
import { useDraft } from "@/lib/queries/stored/draft";
import { concernsOf, stopReason } from "@/lib/review/gate";
import { CodeCard } from "./code-card";
import { BLANK_INIT_CALL, InitCallFields, parseInitCall } from "./init-call-fields";
import { ProposalCost } from "./proposal-cost";

const BLANK = { file: null as DroppedWasm | null, call: BLANK_INIT_CALL, memo: "", leavesGovernance: false };

export function ProposeForm({ contract }: { contract: GovernedContract }): ReactNode {
  const { accountId } = contract;
  const can = describeAdapter(contract.adapter).capabilities;
  const [draft, setDraft] = useDraft(`propose ${accountId}`, BLANK);
  const { file, leavesGovernance } = draft;
  const memo = draft.memo.trim();
  const { call: initCall, error: callError } = parseInitCall(draft.call);
  const formError =
    callError ??
    (noteError(memo) && "Shorten the memo first.") ??
    (leavesGovernance && !initCall ? "Leaving governance takes an init call." : null);

  const signers = useLikelySigners(accountId);
  const subject = file && ({ kind: "draft", code: file.code, initCall, memo, leavesGovernance } as const);
  const review = useReview(subject && !formError ? { contract, subject, signers } : null);
  const gate = { findings: review.findings, comparison: "not-needed" } as const;
  const { objection, start, topUp } = useAct(
    contract,
    file ? (formError ?? stopReason(gate)) : "Choose a WASM file first.",
    concernsOf(gate).map(({ title }) => title),
  );
  const wallet = useWallet();
  const router = useRouter();
  const href = useHref();

  function propose({ code, checksum, name }: DroppedWasm): void {
    // What an interface cannot record is only rehearsed here, and chosen again at deploy.
    const recorded = {
      initCall: can.initCall === "at-proposal" ? initCall : null,
      leavesGovernance,
    };
    start(
      { kind: "propose", code, memo, ...recorded },
      {
        fileName: name,
        details: (
          <UpgradeFacts upgrade={{ checksum, size: code.length, ...recorded }}>
            {memo && (
              <Fact label="Memo">
                <Untrusted text={memo} />
              </Fact>
            )}
          </UpgradeFacts>
        ),
        onDone() {
          setDraft(BLANK);
          router.push(href("/contract/", { id: accountId }));
        },
      },
    );
  }

  const decision = (
    <Card title="Propose">
      {file && <ProposalCost contract={contract} code={file.code} />}
      {file && !formError && <Standing {...gate} />}
      {wallet.accountId ? (
        <Button
          variant="primary"
          icon={Upload}
          className="w-full"
          disabledReason={objection("propose")}
          onClick={() => file && propose(file)}
        >
          Propose the upgrade
        </Button>
      ) : (
        <Button variant="primary" icon={Wallet} busy={wallet.loading} onClick={wallet.signIn}>
          Sign in to propose
        </Button>
      )}
    </Card>
  );
  return (
    <DecisionLayout decision={decision}>
      {contract.proposal && (
        <Notice tone="warn" title="A proposal is already open">
          Yours replaces it: its approvals are dropped and the cooldown starts again.
        </Notice>
      )}
      <CodeCard contract={contract} file={file} onFile={(next) => setDraft({ ...draft, file: next })} />
      {(can.initCall !== "none" || can.memo) && (
        <Card title="With the deploy">
          {can.initCall === "at-deploy" && (
            <Notice tone="info">
              This interface takes its migration call only at deploy. Enter it here to rehearse it; it is not
              staged.
            </Notice>
          )}
          {can.initCall !== "none" && (
            <InitCallFields value={draft.call} onChange={(call) => setDraft({ ...draft, call })} />
          )}
          {can.memo && (
            <TextArea
              label="Memo"
              rows={2}
              hint="What changes, and which commit to build. Owners read it, and the history keeps it."
              error={noteError(memo)}
              value={draft.memo}
              onChange={(text) => setDraft({ ...draft, memo: text })}
            />
          )}
          {can.leavesGovernance && (
            <Checkbox
              checked={leavesGovernance}
              onChange={(checked) => setDraft({ ...draft, leavesGovernance: checked })}
            >
              Leave governance{" "}
              <span className="text-muted">(the new code gives up these upgrade methods on purpose)</span>
            </Checkbox>
          )}
          {leavesGovernance && <LeavesGovernanceNotice />}
        </Card>
      )}
      <ReviewPanel review={review} onTopUp={topUp} />
    </DecisionLayout>
  );
}
