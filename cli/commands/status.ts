import { cooldownCalendar } from "@/lib/audit/calendar";
import { codeRecord, isoTime, policyChangeRecord, policyRecord, proposalRecord } from "@/lib/audit/records";
import { describeAdapter } from "@/lib/governance/adapters";
import { readDao } from "@/lib/governance/dao/read-dao";
import { readDaoProposals } from "@/lib/governance/dao/read-proposals";
import { isOpen } from "@/lib/governance/dao/tally";
import type { GovernedContract } from "@/lib/governance/model";
import { readContract } from "@/lib/governance/read-contract";
import { ballotState, changedOutsideGovernance } from "@/lib/governance/state";
import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { getChainId } from "@/lib/near/read";
import type { NearClient } from "@/lib/near/types";
import { parseChecksums } from "@/lib/wasm/parse-checksum";
import { findAlerts, findLostGovernance, readState, see, writeState } from "../alerts";
import { connect, type NetworkOptions } from "../connect";
import { EXIT, type ExitCode } from "../exit-codes";
import { writeText } from "../files";
import { section } from "../layout";
import { contractLines } from "../show-contract";
import { daoProposalLines, daoProposalRecord } from "../show-dao";
import { missingMemberLines, readMissingMembers } from "../show-members";
import {
  openMethodLines,
  readFullAccessKeys,
  readRouteStatus,
  routeLines,
  routeRecord,
} from "../show-routes";
import { answer, type Line, tell } from "../terminal";

export interface StatusOptions extends NetworkOptions {
  dao?: string;
  alert?: boolean;
  state?: string;
  expectCode?: string;
  calendar?: string;
}

function statusRecord(contract: GovernedContract): object {
  const { account, proposal, policy, policyChange, nowNs } = contract;
  const adapter = describeAdapter(contract.adapter);
  return {
    accountId: contract.accountId,
    interface: adapter.interface,
    generation: adapter.generation,
    ...codeRecord(account.checksum),
    globalContract: account.globalContract,
    proposal: proposal && { ...proposalRecord(proposal), state: ballotState(proposal, nowNs) },
    policyChange: policyChange && {
      ...policyChangeRecord(policyChange),
      state: ballotState(policyChange, nowNs),
    },
    policy: policy && policyRecord(policy),
    cooldownMs: contract.cooldownMs,
    roles: contract.roles,
    lastDeployedChecksum: contract.lastDeployedChecksum,
    changedOutsideGovernance: changedOutsideGovernance(contract),
    notes: [...contract.notes, ...adapter.gaps],
    block: { height: account.blockHeight, hash: account.blockHash, time: isoTime(nowNs) },
  };
}

async function readCouncil(
  client: NearClient,
  daoId: string,
  contract: GovernedContract,
): Promise<{ record: object; lines: Line[] }> {
  const pinned = { blockId: contract.account.blockHash };
  const dao = await readDao(client, daoId, pinned);
  const { proposals, gaps } = await readDaoProposals(client, dao, contract, pinned);
  const open = proposals.filter((proposal) => isOpen(proposal, contract.nowNs));
  return {
    record: {
      accountId: daoId,
      proposals: open.map((proposal) => daoProposalRecord(dao, contract, proposal)),
      gaps,
    },
    lines: [
      ...open.flatMap((proposal) => daoProposalLines(dao, contract, proposal)),
      ...(open.length === 0 ? ["", `${daoId} has no open proposal for this contract.`] : []),
      ...gaps,
    ],
  };
}

async function saveCalendar(file: string, network: string, contract: GovernedContract): Promise<void> {
  const { accountId, proposal, policyChange, nowNs } = contract;
  const ballot = [proposal, policyChange].find((open) => open && ballotState(open, nowNs) === "cooling");
  if (!ballot)
    throw new AirlockError(
      "NO_PROPOSAL",
      `No cooldown is running on ${accountId}, so ${file} was not written.`,
    );
  await writeText(file, cooldownCalendar({ network, accountId, ballot, now: new Date() }));
  tell([`Wrote ${file}.`]);
}

export async function status(account: string, options: StatusOptions): Promise<ExitCode> {
  const reader = connect(options);
  const { client } = reader;
  const accountId = parseAccountId(account);
  const expected = options.expectCode === undefined ? null : parseChecksums(options.expectCode);
  const state = options.state === undefined ? {} : await readState(options.state);
  const [contract, network] = await Promise.all([readContract(reader, accountId), getChainId(client)]);
  const daoId = options.dao === undefined ? null : parseAccountId(options.dao);
  const [fullAccessKeys, council, routes, missingMembers] = await Promise.all([
    readFullAccessKeys(client, accountId, contract.account.blockHash),
    daoId === null ? null : readCouncil(client, daoId, contract),
    readRouteStatus(reader, contract, daoId === null ? [] : [daoId]),
    readMissingMembers(client, contract),
  ]);

  const name = `${network}/${accountId}`;
  const alerting = options.alert || options.state !== undefined;
  const alerts = findAlerts(contract, state[name], expected).filter(
    ({ code }) => alerting || code === "CODE_CHANGED",
  );
  if (options.alert && options.state === undefined && !expected) {
    alerts.push(...findLostGovernance(contract));
    if (contract.lastDeployedChecksum === null) {
      tell(["No deploy is on record, so a change of code can go unseen. Add --state or --expect-code."]);
    }
  }
  answer(
    options,
    {
      ...statusRecord(contract),
      ...routeRecord(routes),
      network,
      fullAccessKeys,
      missingMembers,
      dao: council?.record ?? null,
      alerts,
    },
    [
      ...openMethodLines(routes),
      ...contractLines(contract),
      ...missingMemberLines(missingMembers),
      ...routeLines(routes),
      ...section(
        "Full-access keys, which bypass governance",
        fullAccessKeys?.map((key) => `  ${key}`) ?? ["  Not known: the account has too many keys to list."],
      ),
      ...(council?.lines ?? []),
      ...section(
        "Alerts",
        alerts.map(({ message }): Line => ({ text: `  ${message}`, style: "red" })),
      ),
    ],
  );
  if (options.calendar !== undefined) await saveCalendar(options.calendar, network, contract);
  // Last, so that a run which fails never marks an alert as given.
  if (options.state !== undefined) await writeState(options.state, { ...state, [name]: see(contract) });

  if (alerts.length === 0 || !(alerting || expected)) return EXIT.ok;
  return alerts.some(({ code }) => code === "CODE_CHANGED") ? EXIT.codeChanged : EXIT.newProposal;
}
