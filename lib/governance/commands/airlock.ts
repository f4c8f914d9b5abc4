import type { InitCall, Intent, Policy } from "@/lib/governance/model";
import { toBase64 } from "@/lib/near/bytes";
import { stringifyJson } from "@/lib/near/json";
import type { Action, Transaction } from "@/lib/near/types";
import { formatDuration } from "@/lib/near/units";
import { exactDecimal, textArgument } from "./shell";

/** An option with its value. One that starts with a dash is joined on, lest it pass for another option. */
export function option(name: string, value: string | number | null | undefined): string[] {
  if (value === null || value === undefined || value === "") return [];
  return String(value).startsWith("-") ? [`--${name}=${value}`] : [`--${name}`, String(value)];
}

export function initOptions(call: InitCall | null | undefined): string[] {
  if (!call) return [];
  const text = textArgument(call.args);
  return [
    ...option("init", call.method),
    ...(text !== null && isJson(text) ? ["--init-args", text] : ["--init-args-base64", toBase64(call.args)]),
    ...option("init-gas", exactDecimal(call.gas, 12)),
  ];
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Every field, so that the line means the same whatever the policy is when it runs. */
function policyOptions(policy: Policy): string[] {
  return [
    ...["--maintainers", policy.maintainers.join(","), "--owners", policy.owners.join(",")],
    ...option("cooldown", formatDuration(policy.cooldownMs, Infinity)),
    ...option("threshold", policy.threshold),
    ...option("rejections-needed", policy.rejectionsNeeded),
    ...option("expiry", policy.expiryMs === null ? "none" : formatDuration(policy.expiryMs, Infinity)),
    policy.requireOneYocto ? "--require-one-yocto" : "--no-require-one-yocto",
  ];
}

export function intentWords(contractId: string, intent: Intent, path: string): string[] {
  switch (intent.kind) {
    case "propose":
      return [
        ...["propose", contractId, path, ...initOptions(intent.initCall), ...option("memo", intent.memo)],
        ...(intent.leavesGovernance ? ["--leaves-governance"] : []),
      ];
    case "propose-policy":
      return [
        "policy",
        "propose",
        contractId,
        ...policyOptions(intent.policy),
        ...option("memo", intent.memo),
      ];
    case "top-up":
      return ["top-up", contractId, exactDecimal(intent.amount, 24)];
  }
  const ballot = "change" in intent ? intent.change : intent.proposal;
  const command = "change" in intent ? ["policy", intent.kind.replace("-policy", "")] : [intent.kind];
  return [
    ...[...command, contractId, "--checksum", ballot.checksum, ...option("id", ballot.id)],
    ...("reason" in intent ? option("reason", intent.reason) : []),
    ...(intent.kind === "accept" ? initOptions(intent.initCall) : []),
    ...(intent.kind === "accept" && intent.gas ? option("gas", exactDecimal(intent.gas, 12)) : []),
  ];
}

function actionFields(action: Action, path: string): object {
  if (action.type === "deploy") return { type: action.type, file: path };
  if (action.type !== "call") return action;
  const { args, ...rest } = action;
  const text = textArgument(args);
  return text === null ? { ...rest, argsBase64: toBase64(args) } : { ...rest, args: text };
}

export function sendWords({ receiverId, actions }: Transaction, path: string): string[] {
  return ["send", receiverId, ...actions.map((action) => stringifyJson(actionFields(action, path)))];
}
