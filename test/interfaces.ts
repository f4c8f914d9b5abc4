import { join } from "node:path";
import { buildInlineFixture } from "@/contract/toolchain/build-fixture";
import { loadExample } from "@/contract/toolchain/examples";
import { packageRoot } from "@/contract/toolchain/package-root";
import { confirmPlan } from "@/lib/governance/confirm";
import type { AdapterId, Intent, Plan } from "@/lib/governance/model";
import type { Reader } from "@/lib/governance/reader";
import { DAY_MS } from "@/lib/near/units";
import type { Driver } from "@/localnet/driver";
import type { Signer } from "@/localnet/key-file";

// Contracts of every interface, on a test's chain.

function fixturePath(name: string): string {
  return join(packageRoot(), "contract/fixtures", `${name}.ts`);
}

function methodsModule(adapter: AdapterId): string[] {
  if (adapter === "watch-only") return [];
  if (adapter === "near-plugins-0.0") return ["near-plugins-owned"];
  return [adapter === "near-versionist" ? adapter : "near-plugins"];
}

/** The guest book for our own interface, and for the others a counter. Each release has another checksum. */
export function buildRelease(adapter: AdapterId, release: 1 | 2 | 3): Promise<Uint8Array> {
  if (adapter === "airlock") return loadExample(`guestbook-v${release}`);
  const generation = Number(adapter.split(".")[1] ?? 0);
  return buildInlineFixture(
    [
      `import { buildOptions } from ${JSON.stringify(fixturePath("build-options"))};`,
      ...["counter", ...methodsModule(adapter)].map(
        (name) => `export * from ${JSON.stringify(fixturePath(name))};`,
      ),
      `Object.assign(buildOptions, ${JSON.stringify({ release, generation })});`,
    ].join("\n"),
  );
}

export interface Governors {
  /** near-plugins 0.0 has none: there the owner stages too. */
  maintainer: string;
  owner: string;
  /** For our own interface, fields of the policy as the contract takes them. */
  policy?: object;
}

function initArguments(adapter: AdapterId, { maintainer, owner, policy }: Governors): object {
  if (adapter === "airlock")
    return { policy: { maintainers: [maintainer], owners: [owner], cooldown: DAY_MS, ...policy } };
  if (adapter === "near-versionist") return { maintainer, owner, cooldown: DAY_MS };
  if (adapter === "near-plugins-0.0") return { owner };
  return { roles: { CodeStager: [maintainer], CodeDeployer: [owner] }, delay: DAY_MS };
}

/** Release 1 on a new account, with a day's cooldown where the interface has one. */
export async function deployGoverned(
  chain: Driver,
  adapter: AdapterId,
  governors: Governors,
): Promise<Signer> {
  const account = await chain.createAccount(adapter.replace(".", "-"));
  const init =
    adapter === "watch-only" ? undefined : { method: "init", args: initArguments(adapter, governors) };
  await chain.deploy(account, await buildRelease(adapter, 1), init);
  return account;
}

export function proposing(
  code: Uint8Array,
  extras: Partial<Extract<Intent, { kind: "propose" }>> = {},
): Intent {
  return { kind: "propose", code, initCall: null, memo: "", leavesGovernance: false, ...extras };
}

/** Signs a plan, sends it and reads its effect back, as a page or a command does. */
export async function carryOut(chain: Driver, reader: Reader, signer: Signer, plan: Plan): Promise<string> {
  const outcome = await chain.send(signer, plan.transaction.receiverId, plan.transaction.actions);
  return (await confirmPlan(reader, plan.expectation, outcome, { timeoutMs: 0 })).message;
}
