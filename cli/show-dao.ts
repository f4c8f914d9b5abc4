import { checkDaoProposal } from "@/lib/governance/dao/check";
import type { Dao, DaoProposal, DaoUpgrade } from "@/lib/governance/dao/model";
import { tally } from "@/lib/governance/dao/tally";
import { isCode, KIND_NAMES } from "@/lib/governance/dao/upgrade";
import type { Summary } from "@/lib/governance/model";
import { revealLine } from "@/lib/near/text";
import { formatBytes } from "@/lib/near/units";
import type { Known } from "@/lib/review/known";
import { checksumRows, names, type Row, rows, section, time } from "./layout";
import { describeCall } from "./show-contract";
import type { Line } from "./terminal";

export interface ShownUpgrade extends DaoUpgrade {
  /** As downloaded and hashed; null for a call. */
  blob: Known<Uint8Array | null>;
}

function describeSource({ blob }: ShownUpgrade): string {
  if (!blob.ok) return `Its blob was not checked. ${blob.why}`;
  if (!blob.value) return "On a copy, its call deployed the code with this checksum.";
  const wraps = isCode(blob.value) ? "" : " It is not bare code: the review shows what it deploys.";
  return `Its blob of ${formatBytes(blob.value.length)} was downloaded, and has this checksum.${wraps}`;
}

function check(
  contract: Summary,
  proposal: DaoProposal,
  upgrade?: ShownUpgrade,
): { outcome: string; message: string } {
  if (!upgrade) return checkDaoProposal(contract, proposal);
  return { outcome: upgrade.blob.ok ? "upgrade" : "unknown", message: describeSource(upgrade) };
}

function callRows({ label, calls, receiverId }: DaoProposal): Row[] {
  if (label === "call")
    return calls.slice(0, 10).map((call) => ["Calls", `${receiverId}: ${describeCall(call)}`]);
  return calls.map(({ method }) => [
    "Calls",
    `${receiverId}: ${revealLine(method)}, with the blob as its input`,
  ]);
}

export function daoProposalLines(
  dao: Dao,
  contract: Summary,
  proposal: DaoProposal,
  upgrade?: ShownUpgrade,
): Line[] {
  const { outcome, message } = check(contract, proposal, upgrade);
  const checksum = upgrade?.checksum ?? proposal.blobChecksum;
  return section(
    `Proposal #${proposal.id} of ${dao.accountId}`,
    rows(
      ["Kind", KIND_NAMES[proposal.label]],
      ["Status", `${proposal.status}, until ${time(proposal.expiresAtNs)}`],
      ["Proposed", `by ${proposal.proposer}`],
      ["Description", revealLine(proposal.description, 500)],
      ...callRows(proposal),
      ...(checksum ? checksumRows("SHA-256", checksum) : []),
      ["Check", `${outcome.toUpperCase()}: ${message}`],
      ...tally(dao, proposal).flatMap(({ role, approve, reject, needed, missing }): Row[] => [
        ["Votes", `${revealLine(role)}: ${approve} for, ${reject} against, ${needed} decide`],
        ["Not yet", names(missing)],
      ]),
    ),
  );
}

export function daoProposalRecord(
  dao: Dao,
  contract: Summary,
  proposal: DaoProposal,
  upgrade?: ShownUpgrade,
): object {
  const { call } = checkDaoProposal(contract, proposal);
  const { outcome, message } = check(contract, proposal, upgrade);
  const { id, proposer, description, status, votes, blobChecksum } = proposal;
  const blob = upgrade?.blob.ok ? upgrade.blob.value : null;
  return {
    ...{ id, proposer, description, status, votes },
    kind: KIND_NAMES[proposal.label],
    action: upgrade ? "upgrade" : (call?.kind ?? null),
    checksum: upgrade?.checksum ?? call?.checksum ?? null,
    blob: blobChecksum && { checksum: blobChecksum, verified: blob !== null, size: blob?.length ?? null },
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
