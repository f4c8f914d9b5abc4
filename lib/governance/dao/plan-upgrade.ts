import { call } from "@/lib/governance/adapters/common";
import type { Plan } from "@/lib/governance/model";
import { hexToBase58, toBase64 } from "@/lib/near/bytes";
import { transactionSize } from "@/lib/near/cost";
import { AirlockError, hasCode } from "@/lib/near/error";
import { viewBytes } from "@/lib/near/read";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import type { CallAction, NearClient, ReadOptions } from "@/lib/near/types";
import { formatBytes, formatNear, TGAS } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { factoryOf, hasBlob, readFactoryCode } from "./blob";
import type { Dao, DaoLabel, DaoProposal } from "./model";
import { bondWords, capped, DAO_GAS, functionCall, gasToKeep } from "./plan";
import { toDaoProposal } from "./shapes";

/** Enough to hash and write the largest blob that a transaction can carry. */
const STORE_GAS = 250n * TGAS;
const KEY_BYTES = 32;

/** The DAO keeps whatever is attached beyond this. */
export function storeBlob(blob: Uint8Array, bytePrice: bigint): CallAction {
  return call("store_blob", blob, STORE_GAS, BigInt(blob.length + KEY_BYTES) * bytePrice);
}

export function addProposal(dao: Dao, description: string, kind: object, gas = DAO_GAS): CallAction {
  return call("add_proposal", { proposal: { description, kind } }, gas, dao.bond);
}

export function upgradeSelf(checksum: string): object {
  return { UpgradeSelf: { hash: hexToBase58(checksum) } };
}

/** Only the first release takes its own new code from its blobs. */
export async function usesFactory(
  client: NearClient,
  daoId: string,
  options: ReadOptions = {},
): Promise<boolean> {
  try {
    await viewBytes(client, daoId, "get_factory_info", {}, options);
    return true;
  } catch (error) {
    if (hasCode(error, "METHOD_NOT_FOUND")) return false;
    throw error;
  }
}

/** What the DAO is to send to a contract. Without `action`, the code is for the DAO itself. */
export interface DaoDraft {
  contractId: string;
  code: Uint8Array;
  action: CallAction | null;
  memo: string;
}

/** A blob reaches its contract with no deposit, so a method that wants one takes a call with the code in it. */
function labelFor({ action }: Pick<DaoDraft, "action">): DaoLabel {
  if (!action) return "upgrade_self";
  return action.deposit > 0n ? "call" : "upgrade_remote";
}

/** The factory's code is its owner's to store. */
export async function requireFactoryCode(
  client: NearClient,
  daoId: string,
  checksum: string,
): Promise<boolean> {
  if (!(await usesFactory(client, daoId))) return false;
  if (await readFactoryCode(client, daoId, checksum)) return true;
  throw new AirlockError(
    "BLOB_MISSING",
    `${daoId} takes its code from ${factoryOf(daoId)}, which does not hold ${checksum}.`,
    {
      hint: "Use a release that the factory holds, or ask the factory's owner to store this one.",
    },
  );
}

export interface DaoOpening {
  plan: Plan;
  /** As it will read once it is open. */
  proposal: DaoProposal;
  blob: Uint8Array;
}

/** Stores the blob, unless it is there, and opens the proposal. They share a batch, so no deposit is left behind a refusal. */
export async function planDaoUpgrade(
  client: NearClient,
  dao: Dao,
  draft: DaoDraft,
  { memberId, bytePrice }: { memberId: string; bytePrice: bigint },
): Promise<DaoOpening> {
  const { contractId, code, action, memo } = draft;
  const daoId = dao.accountId;
  const label = labelFor(draft);
  const blob = action?.args ?? code;
  const [checksum, blobChecksum] = await Promise.all([sha256Hex(code), sha256Hex(blob)]);
  const held =
    label === "call" ||
    (label === "upgrade_self" && (await requireFactoryCode(client, daoId, checksum))) ||
    (await hasBlob(client, daoId, blobChecksum));
  const store = held ? null : storeBlob(blob, bytePrice);

  const hash = hexToBase58(blobChecksum);
  const kind = !action
    ? upgradeSelf(checksum)
    : label === "call"
      ? functionCall(contractId, action)
      : { UpgradeRemote: { receiver_id: contractId, method_name: action.method, hash } };
  const description = [memo, `Upgrade ${contractId} to SHA-256 ${checksum}`].filter(Boolean).join(" · ");
  const add = addProposal(
    dao,
    description,
    kind,
    label === "call" ? capped(DAO_GAS + gasToKeep(blob)) : DAO_GAS,
  );
  const stores = store
    ? `Stores ${formatBytes(blob.length)} in ${daoId} for ${formatNear(store.deposit, { round: "up" })}, which you get back with its remove_blob once the voting is over. `
    : "";
  const carries =
    label === "call"
      ? " The proposal carries the code, so the DAO pays to keep it and every vote repeats it."
      : "";
  const plan: Plan = {
    title: "Ask the DAO to upgrade the contract",
    effect: `${stores}Adds a proposal to ${daoId} to upgrade ${contractId}. It is not a vote, and nothing changes until the members approve it.${carries}${bondWords(dao)}`,
    transaction: { signerId: memberId, receiverId: daoId, actions: store ? [store, add] : [add] },
    expectation: {
      contractId,
      kind: "dao-propose",
      daoId,
      signerId: memberId,
      firstId: dao.nextId,
      method: action?.method ?? "",
      args: action && label === "call" ? toBase64(action.args) : "",
      ...(label !== "call" && { blobChecksum }),
    },
  };
  const size = transactionSize(plan.transaction);
  const most = DEFAULT_RUNTIME_CONFIG.wasm_config.limit_config.max_transaction_size;
  if (size > most) {
    const why =
      label === "call"
        ? " The method wants a deposit, so the code must go into the proposal, as base64."
        : "";
    throw new AirlockError(
      "UNSUPPORTED",
      `The proposal takes ${formatBytes(size)}, and a transaction holds ${formatBytes(most)}.${why}`,
      {
        hint: "Make the code smaller, or have another allowed caller sign it with airlock upgrade.",
      },
    );
  }
  const unvoted = { status: "InProgress", vote_counts: {}, votes: {}, submission_time: 0n } as const;
  const proposal = toDaoProposal({ id: dao.nextId, proposer: memberId, description, kind, ...unvoted }, dao);
  if (!proposal) throw new AirlockError("UNSUPPORTED", `${daoId} cannot hold this upgrade as a proposal.`);
  return { plan, proposal, blob };
}
