import { field } from "@/lib/near/field";
import type { Simulation } from "@/lib/vm/simulate";
import type { StateReader } from "@/lib/vm/state";
import type { ActionReceipt, RuntimeAction } from "@/lib/vm/types";

/** An action that changed an account's code, if only until a later action of its receipt failed. */
export interface Deploy {
  accountId: string;
  code: Uint8Array;
  receipt: ActionReceipt;
  /** The action's place in the receipt. */
  index: number;
  /** False if the receipt failed, which undoes it. */
  stayed: boolean;
}

export function changesCode({ type }: RuntimeAction): boolean {
  return type === "deploy" || type === "useGlobal" || type === "publish";
}

/**
 * What a transaction deployed, on any account. No node can list the users of a global contract, so of those
 * only `userId` is looked at. It may read `state`, so it belongs inside `whenLoaded`.
 */
export function deploysOf(
  { receipts, executions }: Simulation,
  state: StateReader,
  userId: string,
): Deploy[] {
  function targetOf(receiverId: string, action: RuntimeAction): Pick<Deploy, "accountId" | "code"> | null {
    if (action.type === "deploy") return { accountId: receiverId, code: action.code };
    if (action.type === "useGlobal") {
      const code = state.globalCode?.(action.id)?.code;
      return code ? { accountId: receiverId, code } : null;
    }
    if (action.type !== "publish" || action.by !== "publisher") return null;
    const uses = field(state.account(userId)?.global, "publisherId") === receiverId;
    return uses ? { accountId: userId, code: action.code } : null;
  }

  return receipts.flatMap((receipt) => {
    if (!receipt.actions.some(changesCode)) return [];
    const status = executions.find(({ id }) => id === receipt.id)?.status;
    const stayed = status?.kind !== "failure";
    // A lack of balance has no index, since it is found after the last action.
    const failedAt = stayed ? null : field(status.error, "ActionError", "index");
    return receipt.actions.flatMap((action, index) => {
      const reached = typeof failedAt !== "number" || index < failedAt;
      const target = reached ? targetOf(receipt.receiverId, action) : null;
      return target ? { ...target, receipt, index, stayed } : [];
    });
  });
}

/** The calls that an account makes to its new code: in the same receipt, and then in later ones. */
export function callsAfter(
  { receipts }: Simulation,
  { accountId, receipt, index }: Deploy,
): { receipt: ActionReceipt; action: Extract<RuntimeAction, { type: "call" }> }[] {
  return receipts
    .slice(receipts.indexOf(receipt))
    .filter((each) => each.receiverId === accountId && each.predecessorId === accountId)
    .flatMap((each) =>
      each.actions
        .slice(each === receipt ? index : 0)
        .flatMap((action) => (action.type === "call" ? { receipt: each, action } : [])),
    );
}
