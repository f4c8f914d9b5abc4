import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract, InitCall, Intent } from "@/lib/governance/model";
import { planIntent } from "@/lib/governance/plan";
import { transactionSize } from "@/lib/near/cost";
import { errorText } from "@/lib/near/error";
import type { Action, Transaction } from "@/lib/near/types";
import { type Known, known, unknown } from "./known";
import type { Subject } from "./model";

/** A draft and a pending proposal alike, whatever the interface. */
export interface Upgrade {
  /** Null for the proposal that is open. */
  draft: { code: Uint8Array; memo: string } | null;
  initCall: InitCall | null;
  leavesGovernance: boolean;
  /** Accounts to try besides those that the contract names. */
  signers: string[];
  /** Leaves out the accounts that cannot be counted on to sign. */
  canSign?: (accountId: string) => Promise<boolean>;
}

export function toUpgrade(contract: GovernedContract, subject: Subject, signers: string[]): Upgrade {
  if (subject.kind === "draft") {
    return {
      draft: subject,
      initCall: subject.initCall,
      leavesGovernance: subject.leavesGovernance,
      signers,
    };
  }
  const can = describeAdapter(contract.adapter).capabilities;
  // What a proposal records is what will happen, whatever the reviewer says.
  const initCall = (can.initCall === "at-deploy" ? subject : subject.proposal).initCall ?? null;
  const leavesGovernance = (can.leavesGovernance ? subject.proposal : subject).leavesGovernance ?? false;
  return { draft: null, initCall, leavesGovernance, signers };
}

export function proposeIntent(
  contract: GovernedContract,
  { code, memo }: NonNullable<Upgrade["draft"]>,
  { initCall, leavesGovernance }: Upgrade,
): Intent & { kind: "propose" } {
  const can = describeAdapter(contract.adapter).capabilities;
  return {
    kind: "propose",
    code,
    memo: can.memo ? memo : "",
    initCall: can.initCall === "at-deploy" ? null : initCall,
    leavesGovernance: can.leavesGovernance && leavesGovernance,
  };
}

/** How code gets onto an account that has no upgrade interface. */
export function deployByKey(accountId: string, code: Uint8Array, initCall: InitCall | null): Transaction {
  const actions: Action[] = [{ type: "deploy", code }];
  if (initCall) actions.push({ type: "call", ...initCall, deposit: 0n });
  return { signerId: accountId, receiverId: accountId, actions };
}

const LONGEST_ACCOUNT_ID = "a".repeat(64);

/** The size of the transaction that would carry a draft; null without one. */
export function carrierBytes(contract: GovernedContract, upgrade: Upgrade): Known<number> | null {
  const { draft, initCall, signers } = upgrade;
  if (!draft) return null;
  try {
    const transaction = describeAdapter(contract.adapter).capabilities.propose
      ? planIntent(contract, proposeIntent(contract, draft, upgrade), signers[0] ?? LONGEST_ACCOUNT_ID)
          .transaction
      : deployByKey(contract.accountId, draft.code, initCall);
    return known(transactionSize(transaction));
  } catch (error) {
    return unknown(errorText(error));
  }
}
