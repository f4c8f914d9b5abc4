import { policySchema } from "@/lib/governance/adapters/airlock-shapes";
import { identifyCode } from "@/lib/governance/identify";
import type { Policy } from "@/lib/governance/model";
import { utf8Decode } from "@/lib/near/bytes";
import { transactionSize } from "@/lib/near/cost";
import { AirlockError } from "@/lib/near/error";
import { parseJson } from "@/lib/near/json";
import type { RuntimeConfig } from "@/lib/near/runtime-config";
import { parseContractReply } from "@/lib/near/schema";
import { revealLine } from "@/lib/near/text";
import { formatBytes } from "@/lib/near/units";
import { whenLoaded } from "@/lib/vm/not-loaded";
import { simulateTransaction } from "@/lib/vm/simulate";
import { standaloneRuntime } from "@/lib/vm/standalone";
import { runView } from "@/lib/vm/view";
import { isGated, isOffered } from "@/lib/wasm/host-functions";
import { inspectWasm } from "@/lib/wasm/inspect";
import { type Deployment, planDeploy } from "./plans";

export interface SetupRehearsal {
  /** What the contract says its policy is once it is initialized. */
  policy: Policy;
  /** Of the account with its code and state, keys apart. */
  storageBytes: number;
  /** Accounts that the init call calls in turn, which the rehearsal could not follow. */
  notFollowed: string[];
}

function refuse(message: string, hint?: string): never {
  throw new AirlockError("SETUP_WOULD_FAIL", message, { hint });
}

async function checkCode(deployment: Deployment, config: RuntimeConfig): Promise<void> {
  const { code, init } = deployment;
  const limits = config.wasm_config.limit_config;
  const { problems, methods, hostFunctions } = await inspectWasm(code, limits);
  if (problems[0]) refuse(problems[0].message, problems[0].hint);
  const lacking = hostFunctions.filter((name) => isGated(name) && !isOffered(name, config.wasm_config));
  if (lacking.length > 0)
    refuse(
      `This network does not offer ${lacking.join(", ")}, so every call to the code would fail.`,
      "Build it without that, or wait for the network's next protocol.",
    );
  const excess = transactionSize(planDeploy(deployment, "").transaction) - limits.max_transaction_size;
  if (excess > 0)
    refuse(
      `The deploy is ${formatBytes(excess)} too large for one transaction.`,
      "Make the contract smaller.",
    );
  if ((await identifyCode(code)) !== "airlock") {
    refuse(
      "This code lacks Airlock's upgrade methods.",
      "Build it with the updatable library: docs/adopting.md shows how.",
    );
  }
  if (!methods.includes(init.method)) {
    refuse(
      `This code has no method named ${revealLine(init.method)}.`,
      "Name its init method under The init call.",
    );
  }
}

/** Runs the init call on an empty account, before any NEAR is spent. Throws why the set-up would not work. */
export async function rehearseSetup(
  deployment: Deployment & { config: RuntimeConfig },
): Promise<SetupRehearsal> {
  await checkCode(deployment, deployment.config);
  return whenLoaded(() => initialize(deployment));
}

function initialize({
  accountId,
  code,
  init,
  config,
}: Deployment & { config: RuntimeConfig }): SetupRehearsal {
  const runtime = standaloneRuntime(code, { accountId, config });
  const { outcome, notFollowed } = simulateTransaction(
    runtime,
    { signerId: accountId, receiverId: accountId, actions: [{ type: "call", ...init, deposit: 0n }] },
    { follows: (id) => id === accountId },
  );
  if (outcome.failure) refuse(`${revealLine(init.method)} fails: ${outcome.failure}`);
  const method = "get_update_policy";
  const policy = runView(runtime, { accountId, method });
  if (!policy.ok) {
    refuse(
      `${revealLine(init.method)} sets no policy, so nobody could upgrade the contract.`,
      "It must call initializePolicy.",
    );
  }
  return {
    policy: parseContractReply(policySchema, parseJson(utf8Decode(policy.value)), accountId, method),
    storageBytes: runtime.state.account(accountId)?.storageBytes ?? 0,
    notFollowed: [...new Set(notFollowed.map((receipt) => receipt.receiverId))],
  };
}
