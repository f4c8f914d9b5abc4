import { readBlob } from "@/lib/governance/dao/blob";
import type { Dao, DaoProposal } from "@/lib/governance/dao/model";
import { readDao } from "@/lib/governance/dao/read-dao";
import { readDaoProposals } from "@/lib/governance/dao/read-proposals";
import { isOpen } from "@/lib/governance/dao/tally";
import { type DaoUpgrades, mayUpgrade } from "@/lib/governance/dao/upgrade";
import type { GovernedContract } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import type { PendingUpgrade } from "@/lib/governance/route";
import { toPendingUpgrade } from "@/lib/governance/routes/sputnik-dao";
import { learn } from "@/lib/review/known";
import { findDaoUpgrades } from "@/lib/review/routes/dao-upgrades";
import { daoProposalLines, daoProposalRecord, type ShownUpgrade } from "./show-dao";
import type { Line } from "./terminal";

/** The DAO's open proposals, and the upgrades among them. `first` is rehearsed however many others are open. */
export async function readBusiness(
  reader: Reader,
  dao: Dao,
  contract: GovernedContract,
  first?: DaoProposal,
): Promise<DaoUpgrades & { open: DaoProposal[] }> {
  const { nowNs, account } = contract;
  const read = await readDaoProposals(
    reader.client,
    dao,
    { nowNs },
    first ? {} : { blockId: account.blockHash },
  );
  const open = [first ?? [], read.proposals.filter(({ id }) => id !== first?.id)]
    .flat()
    .filter((proposal) => isOpen(proposal, nowNs));
  const { upgrades, gaps } = await findDaoUpgrades(reader, dao, mayUpgrade(open, nowNs, contract));
  return { open, upgrades, gaps: [...read.gaps, ...gaps] };
}

/** What `status --dao` adds. Each blob is downloaded and hashed. */
export async function readCouncil(
  reader: Reader,
  daoId: string,
  contract: GovernedContract,
): Promise<{ record: object; lines: Line[]; pending: PendingUpgrade[] }> {
  const pinned = { blockId: contract.account.blockHash };
  const dao = await readDao(reader.client, daoId, pinned);
  const { open, upgrades, gaps } = await readBusiness(reader, dao, contract);
  const own = upgrades.filter(({ contractId }) => contractId === contract.accountId);
  const shown: { proposal: DaoProposal; upgrade?: ShownUpgrade }[] = [];
  for (const proposal of open) {
    const upgrade = own.find((one) => one.proposal === proposal);
    if (upgrade)
      shown.push({
        proposal,
        upgrade: { ...upgrade, blob: await learn(readBlob(reader, daoId, proposal, pinned)) },
      });
    else if (proposal.receiverId === contract.accountId) shown.push({ proposal });
  }
  return {
    record: {
      accountId: daoId,
      proposals: shown.map(({ proposal, upgrade }) => daoProposalRecord(dao, contract, proposal, upgrade)),
      gaps,
    },
    lines: [
      ...shown.flatMap(({ proposal, upgrade }) => [
        ...daoProposalLines(dao, contract, proposal, upgrade),
        upgrade && `  To review it: airlock review ${daoId} --pending ${proposal.id} --file YOUR_BUILD`,
      ]),
      ...(shown.length === 0 ? ["", `${daoId} has no open proposal for this contract.`] : []),
      ...gaps,
    ],
    pending: own.map((upgrade) => toPendingUpgrade(dao, upgrade.proposal, upgrade)),
  };
}
