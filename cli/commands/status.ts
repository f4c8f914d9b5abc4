import { type AlertOptions, prepareAlerts } from "@/cli/alerts/status-alerts";
import { cooldownCalendar } from "@/lib/audit/calendar";
import { codeRecord, isoTime, policyChangeRecord, policyRecord, proposalRecord } from "@/lib/audit/records";
import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract } from "@/lib/governance/model";
import { readContract } from "@/lib/governance/read-contract";
import { ballotState, changedOutsideGovernance } from "@/lib/governance/state";
import { parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { getChainId } from "@/lib/near/read";
import { connect, type NetworkOptions } from "../connect";
import { readCouncil } from "../dao-upgrades";
import type { ExitCode } from "../exit-codes";
import { writeText } from "../files";
import { section } from "../layout";
import { contractLines } from "../show-contract";
import { missingMemberLines, readMissingMembers } from "../show-members";
import {
  openMethodLines,
  readFullAccessKeys,
  readRouteStatus,
  routeLines,
  routeRecord,
} from "../show-routes";
import { answer, type Line, tell } from "../terminal";

export interface StatusOptions extends NetworkOptions, AlertOptions {
  dao?: string;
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
  const checkAlerts = await prepareAlerts(options);
  const [contract, network] = await Promise.all([readContract(reader, accountId), getChainId(client)]);
  const daoId = options.dao === undefined ? null : parseAccountId(options.dao);
  const [fullAccessKeys, council, routes, missingMembers] = await Promise.all([
    readFullAccessKeys(client, accountId, contract.account.blockHash),
    daoId === null ? null : readCouncil(reader, daoId, contract),
    readRouteStatus(reader, contract, daoId === null ? [] : [daoId]),
    readMissingMembers(client, contract),
  ]);

  const { alerts, exitCode, save } = await checkAlerts(contract, network, routes.pending, council?.pending);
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
  await save();
  return exitCode;
}
