import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { CodeBlock, Untrusted } from "@/components/ui/text";
import { formatCount, formatGas } from "@/lib/near/units";
import type { Rehearsal, Step, UpgradeProof } from "@/lib/review/rehearsal/model";
import { EffectFacts } from "./effect-facts";
import { OtherAccounts } from "./other-accounts";

const STEPS: Record<Step, string> = { propose: "The proposal", accept: "The accept", deploy: "The deploy" };

export function RehearsalReport({ rehearsal }: { rehearsal: Rehearsal }): ReactNode {
  if (rehearsal.status === "not-done") {
    return (
      <Notice tone="neutral" title="No rehearsal was done">
        <Untrusted text={rehearsal.reason} />
      </Notice>
    );
  }
  const { step, signerId, assumptions, gasBurnt, logs } = rehearsal;
  const succeeded = rehearsal.status === "succeeded";
  const locksOut = succeeded && step === "accept" && rehearsal.proof.status === "failed";
  return (
    <>
      {succeeded ? (
        <Notice
          tone={locksOut ? "warn" : "good"}
          title={`${STEPS[step]} succeeded on the copy${locksOut ? ", but a further upgrade failed" : ""}`}
        />
      ) : (
        <Notice
          tone="bad"
          title={`${STEPS[step]} failed, and ${rehearsal.rolledBack ? "the old code stayed" : "the new code stayed"}`}
        >
          <span className="font-mono text-xs">
            <Untrusted text={rehearsal.failure} maxLength={4000} />
          </span>
        </Notice>
      )}
      <Facts>
        {rehearsal.route && (
          <Fact label="Through">
            <Untrusted text={rehearsal.route.name} />
          </Fact>
        )}
        <Fact label="Assumed">
          <Untrusted text={[...assumptions, `${signerId} signed ${STEPS[step].toLowerCase()}.`].join(" ")} />
        </Fact>
        <Fact label="Gas">
          {formatGas(gasBurnt)} burnt
          {succeeded && rehearsal.suggestedGas !== null && (
            <span className="text-muted">
              ; attach {formatGas(rehearsal.suggestedGas)}, and the rest comes back
            </span>
          )}
        </Fact>
        {succeeded && <EffectFacts effects={rehearsal.effects} />}
        <Fact label="Other accounts">
          <OtherAccounts rehearsal={rehearsal} />
        </Fact>
        {succeeded && (
          <Fact label="Next upgrade">
            <Untrusted text={describeProof(rehearsal.proof)} />
          </Fact>
        )}
        <Fact label="Logs">
          {logs.length === 0 ? (
            <span className="text-muted">None</span>
          ) : (
            <Disclosure summary={formatCount(logs.length, "line")}>
              <CodeBlock text={logs.join("\n")} maxLength={50_000} />
            </Disclosure>
          )}
        </Fact>
      </Facts>
    </>
  );
}

function describeProof(proof: UpgradeProof): string {
  if (proof.status === "proven") return "Works: a second upgrade went through on the upgraded copy";
  return `${proof.status === "failed" ? "Fails" : "Not tried"}. ${proof.reason}`;
}
