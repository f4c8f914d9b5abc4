import { fromHex, toBase58 } from "@/lib/near/bytes";
import type { Batch } from "./batch";
import { applyCall } from "./call-action";
import { bytesWithoutCode, deploy, publish, switchToGlobal } from "./code-actions";
import { deriveId } from "./ids";
import { implicitKind } from "./implicit-account";
import { addKey, deleteKey } from "./key-actions";
import { refundReceipt, SYSTEM } from "./refund";
import type { AccountRecord } from "./state";
import type { NodeError, RuntimeAction } from "./types";

const MAX_DELETABLE_STATE_BYTES = 10_000;

/** Applies one action to the batch's state. Gives the `kind` of an `ActionError`, or null. */
export function applyAction(batch: Batch, action: RuntimeAction, index: number): NodeError | null {
  const { receipt, actorId } = batch;
  const { state, config } = batch.runtime;
  const id = receipt.receiverId;
  const account = state.account(id);
  if (action.type === "createAccount") {
    return account ? { AccountAlreadyExists: { account_id: id } } : createNamedAccount(batch);
  }
  if (!account) {
    const alone = receipt.actions.length === 1 && receipt.predecessorId !== SYSTEM;
    const kind = implicitKind(id, config);
    if (action.type !== "transfer" || !alone || !kind) return { AccountDoesNotExist: { account_id: id } };
    const created = createAccount(batch, action.amount);
    if (kind === "key") return addKey(batch, created, `ed25519:${toBase58(fromHex(id))}`, "full");
    // On a node, an Ethereum address also uses the network's wallet contract, which is not known here.
    return save(batch, created);
  }
  if (action.type === "call") return applyCall(batch, account, action, index);
  if (action.type === "transfer") return transfer(batch, account, action.amount);
  if (actorId !== id) return { ActorNoPermission: { account_id: id, actor_id: actorId } };
  switch (action.type) {
    case "deploy":
      return deploy(batch, account, action.code);
    case "publish":
      return publish(batch, account, action);
    case "useGlobal":
      return switchToGlobal(batch, account, action.id);
    case "addKey":
      return addKey(batch, account, action.publicKey, action.permission);
    case "deleteKey":
      return deleteKey(batch, account, action.publicKey);
    case "stake":
      return stake(batch, account, action.amount);
    case "deleteAccount":
      return deleteAccount(batch, account, action.beneficiaryId);
  }
}

function save(batch: Batch, account: AccountRecord | null): null {
  batch.runtime.state.setAccount(batch.receipt.receiverId, account);
  return null;
}

function createAccount(batch: Batch, balance: bigint): AccountRecord {
  const storageBytes = batch.runtime.config.transaction_costs.storage_usage_config.num_bytes_account;
  batch.createdAccount = true;
  return { balance, locked: 0n, storageBytes, checksum: null };
}

function createNamedAccount(batch: Batch): NodeError | null {
  const { receiverId: id, predecessorId } = batch.receipt;
  const { min_allowed_top_level_account_length, registrar_account_id } =
    batch.runtime.config.account_creation_config;
  const details = { account_id: id, predecessor_id: predecessorId };
  if (implicitKind(id, batch.runtime.config))
    return { OnlyImplicitAccountCreationAllowed: { account_id: id } };
  if (id.includes(".")) {
    if (id.slice(id.indexOf(".") + 1) !== predecessorId) return { CreateAccountNotAllowed: details };
  } else if (id.length < min_allowed_top_level_account_length && predecessorId !== registrar_account_id) {
    return { CreateAccountOnlyByRegistrar: { ...details, registrar_account_id } };
  }
  batch.actorId = id;
  return save(batch, createAccount(batch, 0n));
}

function transfer(batch: Batch, account: AccountRecord, amount: bigint): null {
  const { predecessorId, signerId, receiverId, signerPublicKey } = batch.receipt;
  const { state } = batch.runtime;
  const key =
    predecessorId === SYSTEM && signerId === receiverId ? state.accessKey(signerId, signerPublicKey) : null;
  if (key && key.permission !== "full" && key.permission.allowance !== null) {
    const permission = { ...key.permission, allowance: key.permission.allowance + amount };
    state.setAccessKey(signerId, signerPublicKey, { ...key, permission });
  }
  return save(batch, { ...account, balance: account.balance + amount });
}

/** Locks the balance. No epoch ends here, so a lower stake releases nothing. */
function stake(batch: Batch, account: AccountRecord, amount: bigint): NodeError | null {
  const { balance, locked } = account;
  const account_id = batch.receipt.receiverId;
  if (amount > balance + locked) {
    return { TriesToStake: { account_id, stake: `${amount}`, locked: `${locked}`, balance: `${balance}` } };
  }
  if (amount === 0n && locked === 0n) return { TriesToUnstake: { account_id } };
  return amount > locked
    ? save(batch, { ...account, balance: balance + locked - amount, locked: amount })
    : null;
}

function deleteAccount(batch: Batch, account: AccountRecord, beneficiaryId: string): NodeError | null {
  const { id, receiverId: account_id, predecessorId } = batch.receipt;
  if (account.locked > 0n) return { DeleteAccountStaking: { account_id } };
  if (bytesWithoutCode(batch.runtime.state, account_id, account) > MAX_DELETABLE_STATE_BYTES)
    return { DeleteAccountWithLargeState: { account_id } };
  if (account.balance > 0n)
    batch.newReceipts.push(refundReceipt(deriveId(id, "balance"), beneficiaryId, account.balance));
  batch.actorId = predecessorId;
  return save(batch, null);
}
