import { checkDaoProposal } from "@/lib/governance/dao/check";
import type { Dao, DaoProposal } from "@/lib/governance/dao/model";
import { tally } from "@/lib/governance/dao/tally";
import type { Summary } from "@/lib/governance/model";
import { revealLine } from "@/lib/near/text";
import { names, type Row, rows, section, time } from "./layout";
import { describeCall } from "./show-contract";
import type { Line } from "./terminal";

export function daoProposalLines(dao: Dao, contract: Summary, proposal: DaoProposal): Line[] {
  const { outcome, message } = checkDaoProposal(contract, proposal);
  return section(
    `Proposal #${proposal.id} of ${dao.accountId}`,
    rows(
      ["Status", `${proposal.status}, until ${time(proposal.expiresAtNs)}`],
      ["Proposed", `by ${proposal.proposer}`],
      ["Description", revealLine(proposal.description, 500)],
      ...proposal.calls.slice(0, 10).map((call): Row => ["Calls", describeCall(call)]),
      ["Check", `${outcome.toUpperCase()}: ${message}`],
      ...tally(dao, proposal).flatMap(({ role, approve, reject, needed, missing }): Row[] => [
        ["Votes", `${revealLine(role)}: ${approve} for, ${reject} against, ${needed} decide`],
        ["Not yet", names(missing)],
      ]),
    ),
  );
}

export function daoProposalRecord(dao: Dao, contract: Summary, proposal: DaoProposal): object {
  const { outcome, call, message } = checkDaoProposal(contract, proposal);
  const { id, proposer, description, status, votes } = proposal;
  return {
    ...{ id, proposer, description, status, votes },
    action: call?.kind ?? null,
    checksum: call?.checksum ?? null,
    check: outcome,
    message,
    tally: tally(dao, proposal).map(({ role, approve, reject, needed }) => ({
      role,
      approve,
      reject,
      needed,
    })),
  };
}
