import type { ReactNode } from "react";
import { Checksum } from "@/components/ui/checksum";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact, Facts } from "@/components/ui/facts";
import { CodeBlock, Name, Untrusted } from "@/components/ui/text";
import { Time } from "@/components/ui/time";
import type { DecodedCall } from "@/lib/governance/adapter";
import type { DaoProposal } from "@/lib/governance/dao/model";
import type { InitCall } from "@/lib/governance/model";
import { formatBytes, formatGas, formatNear } from "@/lib/near/units";
import { decodeCall } from "@/lib/review/decode-call";

const SHOWN_CALLS = 10;
/** Longer arguments are code, which the review shows better. */
const SHOWN_BYTES = 8192;

interface CallProps {
  call: InitCall;
  deposit?: bigint;
  /** All that its arguments say is shown decoded beside it. */
  decoded?: boolean;
}

function Call({ call, deposit = 0n, decoded = false }: CallProps): ReactNode {
  const long = call.args.length > SHOWN_BYTES;
  const args = long ? "" : decodeCall(call).args;
  const block = args && args !== "{}" && <CodeBlock text={args} maxLength={args.length} />;
  return (
    <div className="space-y-1">
      <p>
        <Name>{call.method}</Name>{" "}
        <span className="text-muted">
          {call.gas > 0n && `with ${formatGas(call.gas)}`}
          {long && `, ${formatBytes(call.args.length)} of arguments`}
          {deposit > 0n && ` and ${formatNear(deposit, { digits: 24 })}`}
        </span>
      </p>
      {block && (decoded ? <Disclosure summary="Its arguments">{block}</Disclosure> : block)}
    </div>
  );
}

/** What the DAO would send, from the proposal's kind. `decoded` where the page already says what the arguments do. */
export function SentFacts({
  proposal,
  decoded = false,
}: {
  proposal: DaoProposal;
  decoded?: boolean;
}): ReactNode {
  const { label, calls } = proposal;
  const shown = calls.slice(0, SHOWN_CALLS).map((one, position) => ({ one, position }));
  return (
    <>
      {shown.map(({ one, position }) => (
        <Fact key={position} label="Call">
          <Call call={one} deposit={one.deposit} decoded={decoded} />
          {label === "upgrade_remote" && (
            <span className="text-muted">with the blob, and all the gas that the vote has left</span>
          )}
        </Fact>
      ))}
      {calls.length > SHOWN_CALLS && (
        <Fact label="Further calls">{calls.length - SHOWN_CALLS}, not shown</Fact>
      )}
    </>
  );
}

export function CallFacts({
  proposal,
  call,
}: {
  proposal: DaoProposal;
  call: DecodedCall | null;
}): ReactNode {
  const { proposer, description, expiresAtNs } = proposal;
  return (
    <Facts>
      {call?.checksum && (
        <Fact label="SHA-256">
          <Checksum value={call.checksum} />
        </Fact>
      )}
      <SentFacts proposal={proposal} decoded={call?.kind === "accept"} />
      {call?.initCall && (
        <Fact label="Migration">
          <Call call={call.initCall} />
        </Fact>
      )}
      <Fact label="Proposed by">
        <Name>{proposer}</Name>
      </Fact>
      {description && (
        <Fact label="In their words">
          <span className="text-muted">
            <Untrusted text={description} maxLength={600} />
          </span>
        </Fact>
      )}
      <Fact label="Open until">
        <Time ns={expiresAtNs} />
      </Fact>
    </Facts>
  );
}
