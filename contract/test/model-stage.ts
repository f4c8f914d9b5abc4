import { utf8Decode } from "@/lib/near/bytes";
import { jsonBytes } from "@/lib/near/json";
import type { Outcome } from "@/lib/near/types";
import { NS_PER_MS } from "@/lib/near/units";
import { withLeanMemory } from "@/lib/vm/meter/memory-pool";
import { createOverlay } from "@/lib/vm/overlay";
import { simulateTransaction } from "@/lib/vm/simulate";
import { standaloneRuntime } from "@/lib/vm/standalone";
import { runView } from "@/lib/vm/view";
import { callAction, succeeded } from "@/localnet/driver";
import type { TestAccount, TestChain } from "@/test/chain";
import { deployGoverned, type Json, type Team } from "./governed";

/** A governed contract for the model-based test to play on. */
export interface Stage {
  call(signerId: string, method: string, args: unknown): Promise<Outcome>;
  view(method: string, args?: object): Promise<Json>;
  read(): Promise<{ checksum: string | null; storageBytes: number }>;
  wait(ms: number): Promise<void>;
}

export async function onChain(
  chain: TestChain,
  team: Team,
  code: Uint8Array,
  policy: object,
): Promise<Stage> {
  const book = await deployGoverned(chain, team, code, { policy });
  const signers = new Map(Object.values(team).map((account) => [account.accountId, account]));
  return {
    ...book,
    call: (signerId, method, args) => book.call(signers.get(signerId) as TestAccount, method, args),
    wait: (ms) => chain.fastForward(ms / 1000),
  };
}

/** The same binary and runtime without signatures and HTTP, which are most of what a long run would take. */
export async function inVm(code: Uint8Array, policy: object): Promise<Stage> {
  const runtime = standaloneRuntime(code);
  const { accountId } = runtime;
  const stage: Stage = {
    async call(signerId, method, args) {
      const transaction = { signerId, receiverId: accountId, actions: [callAction(method, args)] };
      const { state, outcome } = withLeanMemory(() => {
        const draft = createOverlay(runtime.state);
        return { state: draft, ...simulateTransaction({ ...runtime, state: draft }, transaction) };
      });
      state.commitTo(runtime.state);
      return outcome;
    },
    async view(method, args = {}) {
      const result = withLeanMemory(() => runView(runtime, { accountId, method, args: jsonBytes(args) }));
      if (!result.ok) throw new Error(result.failure.message);
      return JSON.parse(utf8Decode(result.value));
    },
    read: async () => runtime.state.account(accountId) ?? { checksum: null, storageBytes: 0 },
    async wait(ms) {
      runtime.block = { ...runtime.block, timestampNs: runtime.block.timestampNs + BigInt(ms) * NS_PER_MS };
    },
  };
  succeeded(await stage.call(accountId, "init", { policy }));
  return stage;
}
