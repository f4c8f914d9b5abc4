import type { ReactNode } from "react";
import { Checksum } from "@/components/ui/checksum";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { CodeBlock, Name, Untrusted } from "@/components/ui/text";
import { Time } from "@/components/ui/time";
import type { Ballot, InitCall, Proposal } from "@/lib/governance/model";
import { formatBytes, formatCount, formatGas } from "@/lib/near/units";
import { decodeCall } from "@/lib/review/decode-call";

/** All that a signer of code agrees to. */
export type Upgrade = Pick<Proposal, "checksum" | "size" | "initCall" | "leavesGovernance">;

export function LeavesGovernanceNotice(): ReactNode {
  return (
    <Notice tone="bad" title="This upgrade leaves governance">
      The new code is not checked for a way back. Once it is deployed, these owners can no longer upgrade the
      contract this way, and a mistake may be permanent.
    </Notice>
  );
}

/** `children` are further facts. */
export function UpgradeFacts({ upgrade, children }: { upgrade: Upgrade; children?: ReactNode }): ReactNode {
  const { checksum, size, initCall, leavesGovernance } = upgrade;
  return (
    <>
      {leavesGovernance && <LeavesGovernanceNotice />}
      <Facts>
        <Fact label="SHA-256">
          <Checksum value={checksum} base58 />
        </Fact>
        {size !== null && <Fact label="Size">{formatBytes(size)}</Fact>}
        <Fact label="Init call">{initCall ? <InitCallView call={initCall} /> : "None"}</Fact>
        {children}
      </Facts>
    </>
  );
}

function InitCallView({ call }: { call: InitCall }): ReactNode {
  const { args, encoding } = decodeCall(call);
  const bare = encoding === "none" || args === "{}";
  return (
    <div className="space-y-1">
      <p>
        <Name>{call.method}</Name>{" "}
        <span className="text-muted">
          with {bare && "no arguments and "}
          {formatGas(call.gas)}
        </span>
      </p>
      {!bare && <CodeBlock text={args} maxLength={args.length} />}
    </div>
  );
}

export function OriginFacts({ ballot: { proposer, proposedAtNs, memo } }: { ballot: Ballot }): ReactNode {
  return (
    <>
      <Fact label="Proposed by">
        {proposer ? (
          <Name>{proposer}</Name>
        ) : (
          <span className="text-muted">Not recorded by this contract</span>
        )}
        {proposedAtNs !== null && (
          <span className="text-muted">
            , <Time ns={proposedAtNs} />
          </span>
        )}
      </Fact>
      {memo && (
        <Fact label="Memo">
          <Untrusted text={memo} />
        </Fact>
      )}
    </>
  );
}

export function FailedAttempts({ proposal }: { proposal: Proposal }): ReactNode {
  const { failedAttempts, failedAttemptCount: count } = proposal;
  if (count === 0) return null;
  return (
    <Notice
      tone="warn"
      title={`${formatCount(count, "attempt to deploy it was", "attempts to deploy it were")} rolled back`}
    >
      <ul>
        {failedAttempts.map(({ by, atNs }) => (
          <li key={`${by} ${atNs}`}>
            <Name>{by}</Name>, <Time ns={atNs} exact />
          </li>
        ))}
      </ul>
    </Notice>
  );
}
