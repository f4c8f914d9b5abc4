import type { InitCall } from "@/lib/governance/model";
import type { Delivery } from "@/lib/governance/route";
import type { Action } from "@/lib/near/types";

/** The account sends itself the code, and the init call in the same batch. From anyone else, NEAR refuses it. */
export function deliverByKey(
  accountId: string,
  code: Uint8Array,
  initCall: InitCall | null,
  signerId = accountId,
): Delivery {
  const actions: Action[] = [{ type: "deploy", code }];
  if (initCall) actions.push({ type: "call", ...initCall, deposit: 0n });
  return {
    route: "key",
    name: "a full-access key",
    before: [],
    transaction: { signerId, receiverId: accountId, actions },
    assumptions: ["It was deployed with a full-access key."],
  };
}
