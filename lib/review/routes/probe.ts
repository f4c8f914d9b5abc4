import { ROUTE_GAS } from "@/lib/governance/routes/common";
import { encodeCode, type InputFormat } from "@/lib/governance/routes/own-method";
import { bytesEqual, toHex } from "@/lib/near/bytes";
import { hasCode } from "@/lib/near/error";
import { type Copy, type Played, simulate } from "@/lib/review/rehearsal/copy";
import { callsAfter } from "@/lib/review/rehearsal/deploys";
import { failureCause } from "@/lib/review/rehearsal/failure-cause";
import { ownDeploy } from "@/lib/review/rehearsal/play-delivery";
import { receiptFee } from "@/lib/vm/action-costs";
import { withLeanMemory } from "@/lib/vm/meter/memory-pool";
import { whenLoaded } from "@/lib/vm/not-loaded";

/** One way of calling a method. */
export interface Attempt {
  method: string;
  format: InputFormat;
  deposit: bigint;
  callerId: string;
}

export interface Trial extends Attempt {
  /** The calls after the deploy. Null unless the method deployed exactly the bytes that it was given. */
  calls: string[] | null;
  /** Its refusal, without the caller's name. Empty if it had none. */
  refusal: string;
  /** By the method's own code. Two trials that burn the same took the same path. */
  gas: bigint;
}

/** Puts calls to a copy, which keeps none of them, within one allowance of requests. */
export interface Prober {
  /** `far` also follows calls to other accounts, which may be asked whether the caller is allowed. */
  run(attempt: Attempt, far: boolean): Promise<Trial>;
  /** The records that the calls have read since this was last asked. */
  takeReads(): { key: Uint8Array; value: Uint8Array | null }[];
  requestsLeft: number;
  /** A call was given up for want of requests. */
  ranOut: boolean;
}

const FETCHES_PER_CALL = 8;

export function createProber(copy: Copy, code: Uint8Array, requests: number): Prober {
  const { accountId, runtime } = copy;
  const reads = new Map<string, { key: Uint8Array; value: Uint8Array | null }>();
  function data(id: string, key: Uint8Array): Uint8Array | null {
    const value = runtime.state.data(id, key);
    reads.set(toHex(key), { key, value });
    return value;
  }
  const watched = { ...copy, runtime: { ...runtime, state: { ...runtime.state, data } } };

  async function call(
    { method, format, deposit, callerId }: Attempt,
    gas: bigint,
    far: boolean,
  ): Promise<Played> {
    const action = { type: "call", method, args: encodeCode(format, code), gas, deposit } as const;
    const transaction = { signerId: callerId, receiverId: accountId, actions: [action] };
    prober.requestsLeft++;
    return whenLoaded(
      () => {
        // Each run but the first follows a request.
        prober.requestsLeft--;
        return withLeanMemory(() => simulate(watched, transaction, { alone: !far }));
      },
      Math.min(FETCHES_PER_CALL, prober.requestsLeft - 1),
    );
  }

  async function run(attempt: Attempt, far: boolean): Promise<Trial> {
    try {
      let played = await call(attempt, ROUTE_GAS, far);
      if (far && failureCause(played) === "gas")
        played = await call(
          attempt,
          BigInt(runtime.config.wasm_config.limit_config.max_total_prepaid_gas),
          far,
        );
      const deploy = ownDeploy(played);
      const [first] = played.outcome.receipts;
      const fee = receiptFee(played.transaction.actions, accountId, false, runtime.config).execution;
      return {
        ...attempt,
        calls:
          deploy && bytesEqual(deploy.code, code)
            ? callsAfter(played, deploy).map(({ action }) => action.method)
            : null,
        refusal: played.outcome.failure?.replaceAll(attempt.callerId, "") ?? "",
        gas: (first?.gasBurnt ?? fee) - fee,
      };
    } catch (error) {
      if (!hasCode(error, "STATE_LIMIT")) throw error;
      prober.ranOut = true;
      return { ...attempt, calls: null, refusal: "", gas: 0n };
    }
  }

  const prober: Prober = {
    run,
    takeReads() {
      const taken = [...reads.values()];
      reads.clear();
      return taken;
    },
    requestsLeft: requests,
    ranOut: false,
  };
  return prober;
}
