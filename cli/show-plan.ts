import { createHash } from "node:crypto";
import type { Plan } from "@/lib/governance/model";
import type { Action } from "@/lib/near/types";
import { formatBytes, formatNear } from "@/lib/near/units";
import { type Row, rows, section } from "./layout";
import { describeCall } from "./show-contract";
import type { Line } from "./terminal";

const EXACT = { digits: 24 };

function actionRow(action: Action): Row {
  switch (action.type) {
    case "call":
      return ["Call", `${describeCall(action)} and a deposit of ${formatNear(action.deposit, EXACT)}`];
    case "transfer":
      return ["Transfer", formatNear(action.amount, EXACT)];
    case "createAccount":
      return ["Create", "the account"];
    case "deploy":
      return [
        "Deploy",
        `${createHash("sha256").update(action.code).digest("hex")}, ${formatBytes(action.code.length)}`,
      ];
    case "addKey": {
      if (action.permission === "full") return ["Add key", `${action.publicKey} with FULL ACCESS`];
      const { receiverId, methodNames, allowance } = action.permission;
      const limit = allowance === null ? "no limit" : `up to ${formatNear(allowance, EXACT)}`;
      return [
        "Add key",
        `${action.publicKey} for ${methodNames.join(", ") || "any method"} of ${receiverId}, ${limit}`,
      ];
    }
    case "deleteKey":
      return ["Delete key", action.publicKey];
    case "deleteAccount":
      return ["DELETE", `the account, and send its balance to ${action.beneficiaryId}`];
  }
}

export function planLines({ title, effect, transaction }: Plan, chainId: string, publicKey: string): Line[] {
  const { signerId, receiverId, actions } = transaction;
  return section(title, [
    `  ${effect}`,
    ...rows(
      ["Network", chainId],
      ["Signer", `${signerId} with ${publicKey}`],
      ["Receiver", receiverId],
      ...actions.map(actionRow),
    ),
    "",
  ]);
}
