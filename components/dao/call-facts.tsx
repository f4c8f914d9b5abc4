import type { ReactNode } from "react";
import { Checksum } from "@/components/ui/checksum";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact, Facts } from "@/components/ui/facts";
import { CodeBlock, Name, Untrusted } from "@/components/ui/text";
import { Time } from "@/components/ui/time";
import type { DecodedCall } from "@/lib/governance/adapter";
import type { DaoProposal } from "@/lib/governance/dao/model";
import type { InitCall } from "@/lib/governance/model";
import { formatGas, formatNear } from "@/lib/near/units";
import { decodeCall } from "@/lib/review/decode-call";

const SHOWN_CALLS = 10;

interface CallProps {
  call: InitCall;
  deposit?: bigint;
  /** All that its arguments say is shown decoded beside it. */
  decoded?: boolean;
}

function Call({ call, deposit = 0n, decoded = false }: CallProps): ReactNode {
  const { args } = decodeCall(call);
  const block = args && args !== "{}" && <CodeBlock text={args} maxLength={args.length} />;
  return (
    <div className="space-y-1">
      <p>
        <Name>{call.method}</Name>{" "}
        <span className="text-muted">
          {call.gas > 0n && `with ${formatGas(call.gas)}`}
          {deposit > 0n && ` and ${formatNear(deposit, { digits: 24 })}`}
        </span>
      </p>
      {block && (decoded ? <Disclosure summary="Its arguments">{block}</Disclosure> : block)}
    </div>
  );
}

export function CallFacts({
  proposal,
  call,
}: {
  proposal: DaoProposal;
  call: DecodedCall | null;
}): ReactNode {
  const { calls, blobChecksum, proposer, description, expiresAtNs } = proposal;
  const checksum = call?.checksum ?? blobChecksum;
  const shown = calls.slice(0, SHOWN_CALLS).map((one, position) => ({ one, position }));
  return (
    <Facts>
      {checksum && (
        <Fact label="SHA-256">
          <Checksum value={checksum} />
        </Fact>
      )}
      {shown.map(({ one, position }) => (
        <Fact key={position} label="Call">
          <Call call={one} deposit={one.deposit} decoded={call?.kind === "accept"} />
        </Fact>
      ))}
      {calls.length > SHOWN_CALLS && (
        <Fact label="Further calls">{calls.length - SHOWN_CALLS}, not shown</Fact>
      )}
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
