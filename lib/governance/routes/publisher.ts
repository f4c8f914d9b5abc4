import type { Delivery } from "@/lib/governance/route";

/** Publishing again under the same account replaces the code of all its users, and calls nothing in it. */
export function deliverByPublisher(publisherId: string, code: Uint8Array): Delivery {
  return {
    route: "publisher",
    name: `a new publication by ${publisherId}`,
    before: [],
    transaction: {
      signerId: publisherId,
      receiverId: publisherId,
      actions: [{ type: "publish", code, by: "publisher" }],
    },
    assumptions: ["The publication has reached this account's shard."],
  };
}
