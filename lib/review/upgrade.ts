import { describeAdapter } from "@/lib/governance/adapters";
import type { GovernedContract, InitCall, Intent } from "@/lib/governance/model";
import { planIntent } from "@/lib/governance/plan";
import type { Delivery } from "@/lib/governance/route";
import { transactionSize } from "@/lib/near/cost";
import { errorText } from "@/lib/near/error";
import type { Action, Transaction } from "@/lib/near/types";
import { pricedActions } from "@/lib/vm/action-costs";
import { type Known, known, unknown } from "./known";
import type { Subject, Via } from "./model";

/** A draft and a pending proposal alike, whatever the interface. */
export interface Upgrade {
  /** Null for the proposal that is open. */
  draft: { code: Uint8Array; memo: string } | null;
  /** Set for a draft that is not to be proposed through the contract's interface. */
  via?: Via;
  /** Set where the transactions are given. */
  delivery?: Delivery;
  initCall: InitCall | null;
  leavesGovernance: boolean;
  /** Accounts to try besides those that the contract names. */
  signers: string[];
  /** Leaves out the accounts that cannot be counted on to sign. */
  canSign?: (accountId: string) => Promise<boolean>;
}

export function toUpgrade(contract: GovernedContract, subject: Subject, signers: string[]): Upgrade {
  const can = describeAdapter(contract.adapter).capabilities;
  if (subject.kind === "routed") {
    const { delivery, leavesGovernance = false } = subject;
    return { draft: null, delivery, initCall: null, leavesGovernance, signers };
  }
  if (subject.kind === "draft") {
    const { initCall, leavesGovernance, via = {} } = subject;
    const proposed = can.propose && via.route === undefined && via.method === undefined;
    const first = via.callerId === undefined ? signers : [via.callerId, ...signers];
    return { draft: subject, ...(!proposed && { via }), initCall, leavesGovernance, signers: first };
  }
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

const LONGEST_ACCOUNT_ID = "a".repeat(64);

/** The size of the transaction that would carry a draft; null without one. */
export function carrierBytes(
  contract: GovernedContract,
  upgrade: Upgrade,
  delivery?: Delivery,
): Known<number> | null {
  const { draft, via, signers } = upgrade;
  if (!draft) return null;
  if (via && delivery) {
    const sizes = [...delivery.before, delivery.transaction].map((each) =>
      transactionSize({ ...each, actions: pricedActions(each.actions) }),
    );
    return known(Math.max(...sizes));
  }
  try {
    const intent = proposeIntent(contract, draft, upgrade);
    // No route carries code in fewer bytes than a key does.
    const transaction = via
      ? {
          signerId: contract.accountId,
          receiverId: contract.accountId,
          actions: [{ type: "deploy", code: draft.code } as const],
        }
      : planIntent(contract, intent, signers[0] ?? LONGEST_ACCOUNT_ID).transaction;
    return known(transactionSize(transaction));
  } catch (error) {
    return unknown(errorText(error));
  }
}

/** The rehearsed transaction, where one signature carries the code itself. */
export function signable({ route, transaction }: Delivery, gas: bigint | null): Transaction | null {
  if (route !== "method" && route !== "key") return null;
  const { signerId, receiverId, actions } = transaction;
  return {
    signerId,
    receiverId,
    actions: actions.flatMap((action): Action[] => {
      if (action.type === "call") return [{ ...action, gas: gas ?? action.gas }];
      return action.type === "deploy" ? [action] : [];
    }),
  };
}
