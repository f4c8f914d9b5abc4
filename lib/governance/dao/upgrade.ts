import { ADAPTERS, getAdapter } from "@/lib/governance/adapters";
import type { Summary } from "@/lib/governance/model";
import { planIntent } from "@/lib/governance/plan";
import { bytesEqual } from "@/lib/near/bytes";
import { formatNear } from "@/lib/near/units";
import { HEADER } from "@/lib/wasm/read-module";
import { checkDaoProposal } from "./check";
import type { Dao, DaoProposal, DaoUpgrade } from "./model";
import { isOpen } from "./tally";

/** Each costs a download of the contract that it calls, and a treasury may have hundreds of payments open. */
export const MAX_REHEARSED_CALLS = 20;

export const KIND_NAMES = {
  call: "FunctionCall",
  upgrade_remote: "UpgradeRemote",
  upgrade_self: "UpgradeSelf",
};

export interface DaoUpgrades {
  /** Newest first. A call that changes the code of several accounts has an entry for each. */
  upgrades: DaoUpgrade[];
  /** The proposals of which it is not known whether they change code, as sentences. */
  gaps: string[];
}

/** A blob's proposal says what it is for. */
export function namedUpgrade(proposal: DaoProposal): DaoUpgrade | null {
  const { receiverId, blobChecksum } = proposal;
  return blobChecksum ? { proposal, contractId: receiverId, checksum: blobChecksum } : null;
}

/** Only a rehearsal tells what a call does, or whether staging is refused. */
export function needsRehearsal(proposal: DaoProposal): boolean {
  return proposal.label === "call" || stagesBlob(proposal);
}

/** What a proposal does to a ballot of its receiver's own, going by any interface's wire format. */
export function interfaceCallOf(proposal: DaoProposal): ReturnType<typeof checkDaoProposal>["call"] {
  const bare = { accountId: proposal.receiverId, proposal: null, leftOver: null, policyChange: null };
  for (const { id } of ADAPTERS) {
    const { call } = checkDaoProposal({ ...bare, adapter: id }, proposal);
    if (call) return call;
  }
  return null;
}

/**
 * The open proposals that may bring code of their own, which is all but those that decide on a contract's own
 * ballot. Without the `contract`, a call that any interface would read as such a decision is taken for one.
 */
export function mayUpgrade(proposals: DaoProposal[], nowNs: bigint, contract?: Summary): DaoProposal[] {
  return proposals.filter((proposal) => {
    if (!isOpen(proposal, nowNs)) return false;
    const own = contract?.accountId === proposal.receiverId;
    return (own ? checkDaoProposal(contract, proposal).call : interfaceCallOf(proposal)) === null;
  });
}

/** Whether the blob goes to a method that only stages code, to be accepted later. */
export function stagesBlob({ label, calls }: DaoProposal, contract?: Summary): boolean {
  const adapters = contract ? [getAdapter(contract.adapter)] : ADAPTERS;
  return (
    label === "upgrade_remote" &&
    adapters.some(({ uploadMethods }) => uploadMethods.includes(calls[0]?.method ?? ""))
  );
}

/** A blob can be any bytes, such as code inside a method's arguments. */
export function isCode(blob: Uint8Array): boolean {
  return bytesEqual(blob.subarray(0, HEADER.length), HEADER);
}

/** The code in a blob, if the blob is exactly what the contract's interface takes to stage it: bare, or after its length. */
export function codeToStage(contract: Summary, blob: Uint8Array): Uint8Array | null {
  const code = [blob, blob.subarray(4)].find(isCode);
  if (!code) return null;
  const intent = { kind: "propose", code, initCall: null, memo: "", leavesGovernance: false } as const;
  const [action] = planIntent(contract, intent, contract.accountId).transaction.actions;
  return action?.type === "call" && action.deposit === 0n && bytesEqual(action.args, blob) ? code : null;
}

/** What a member must acknowledge beside the review, as sentences. `all` are the DAO's pending upgrades. */
export function daoUpgradeWarnings(
  dao: Dao,
  { proposal, contractId }: DaoUpgrade,
  all: DaoUpgrade[],
): string[] {
  const funds = proposal.calls.reduce((sum, { deposit }) => sum + (deposit > 1n ? deposit : 0n), 0n);
  const others = all.flatMap((other) => {
    if (other.proposal.id === proposal.id)
      return other.contractId === contractId
        ? []
        : `It also changes the code of ${other.contractId}, which this review is not of.`;
    return other.contractId === contractId
      ? `DAO proposal #${other.proposal.id} would upgrade ${contractId} too. Whichever passes last has the last word.`
      : [];
  });
  return [
    ...(funds > 0n ? [`It also sends ${formatNear(funds)} of the funds of ${dao.accountId}.`] : []),
    ...(proposal.calls.length > 1
      ? [`It makes ${proposal.calls.length} calls, where an upgrade takes one. Read each.`]
      : []),
    ...others,
  ];
}
