import type { ReactNode } from "react";
import { Fact, Facts } from "@/components/ui/facts";
import { ProgressBar } from "@/components/ui/states";
import { NameList, Untrusted } from "@/components/ui/text";
import { Time } from "@/components/ui/time";
import type { Dao, DaoProposal } from "@/lib/governance/dao/model";
import { tally } from "@/lib/governance/dao/tally";
import { revealLine } from "@/lib/near/text";
import { formatNumber } from "@/lib/near/units";

const SHOWN_NAMES = 30;
const SIDES = { Approve: "For", Reject: "Against", Remove: "To remove it" };

function Voters({ label, names }: { label: string; names: string[] }): ReactNode {
  if (names.length === 0) return null;
  return (
    <Fact label={label}>
      <NameList names={names.slice(0, SHOWN_NAMES)} />
      {names.length > SHOWN_NAMES && (
        <span className="text-muted">and {names.length - SHOWN_NAMES} more</span>
      )}
    </Fact>
  );
}

/** The votes against the DAO's policy. Any one role can decide. */
export function Tally({
  dao,
  proposal,
  children,
}: {
  dao: Dao;
  proposal: DaoProposal;
  children?: ReactNode;
}): ReactNode {
  const roles = tally(dao, proposal);
  return (
    <Facts>
      {roles.map(({ role, tokenWeighted, approve, reject, needed, total }) => (
        <Fact key={role} label="Votes">
          <p className="mb-1.5">
            <strong className="font-semibold">
              {formatNumber(approve)} of {formatNumber(needed)} needed
            </strong>{" "}
            <span className="text-muted">
              in <Untrusted text={role} maxLength={80} />, which has {formatNumber(total)}{" "}
              {tokenWeighted ? "token units" : total === 1n ? "member" : "members"}
              {reject > 0n && `; ${formatNumber(reject)} against`}
            </span>
          </p>
          <ProgressBar
            label={`Votes for it in ${revealLine(role, 80)}`}
            fraction={Number(approve) / Number(needed || 1n)}
          />
        </Fact>
      ))}
      {Object.entries(SIDES).map(([side, label]) => (
        <Voters
          key={side}
          label={label}
          names={proposal.votes.filter(({ vote }) => vote === side).map(({ by }) => by)}
        />
      ))}
      {proposal.status === "InProgress" && (
        <Voters label="Not yet voted" names={[...new Set(roles.flatMap(({ missing }) => missing))]} />
      )}
      {children}
    </Facts>
  );
}

/** The same at the head of a decision, with the time that is left to vote. */
export function VoteProgress({ dao, proposal }: { dao: Dao; proposal: DaoProposal }): ReactNode {
  return (
    <div className="border-b px-4 py-3">
      <Tally dao={dao} proposal={proposal}>
        <Fact label="Open until">
          <Time ns={proposal.expiresAtNs} />
        </Fact>
      </Tally>
    </div>
  );
}
