import type { Transaction } from "@/lib/near/types";
import { carryObjection, selectedWallet } from "@/lib/wallet/wallets";
import { useViewer } from "./wallet";

export { ledgerPath } from "@/lib/wallet/wallets";

/** Why the signed-in wallet cannot carry this transaction, with the way out. Null if it can, or nobody is signed in. */
export function useCarryObjection(transaction: Transaction | null): string | null {
  return useViewer() && transaction ? carryObjection(selectedWallet(), transaction) : null;
}
