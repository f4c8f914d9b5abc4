import type { ReactNode } from "react";
import { memoryStore } from "@/lib/browser/store";
import type { Step } from "@/lib/governance/commands/equivalents";
import type { GovernedContract, Plan, Verdict } from "@/lib/governance/model";
import type { SigningKey } from "@/lib/near/sign";

export interface SigningRequest {
  plan: Plan;
  /** What it is for, which picks the equivalent `airlock` command. */
  step?: Step;
  /** The name of the WASM file that it carries. */
  fileName?: string;
  /** What is being decided on, shown above the transaction. */
  details?: ReactNode;
  /** Asked of the contract as it is read while the dialog is open, and once more just before signing. */
  guard?: (contract: GovernedContract) => Verdict;
  /** Each must be ticked. */
  acknowledgements?: string[];
  /** The page signs with this key, and not the wallet. */
  key?: SigningKey;
  /** Called once the effect has been read back. */
  onDone?: () => void;
}

/** The dialog lives above the pages, since a signature often removes the very thing that asked for it. */
export const openRequest = memoryStore<(SigningRequest & { serial: number }) | null>(null);
let serial = 0;

/** Opens the one review step that comes before every signature. */
export function requestSignature(request: SigningRequest): void {
  openRequest.set({ ...request, serial: serial++ });
}
