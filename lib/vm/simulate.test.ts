import { describe, expect, it } from "vitest";
import { concatBytes, utf8Decode, utf8Encode } from "@/lib/near/bytes";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { callAction } from "@/localnet/driver";
import { RESULT, register, scriptedContract } from "@/test/scripted-contract";
import { createOverlay } from "./overlay";
import { encodePublicKey } from "./public-key";
import { NO_KEY } from "./refund";
import { simulateTransaction } from "./simulate";
import { standaloneRuntime } from "./standalone";

const SELF = "contract.near";
const NOTHING = { amount: 0n };
const callSelf = (method, gas = 5n * TGAS) => ["promise_create", SELF, method, "", NOTHING, gas];
const thenSelf = (after, method) => ["promise_then", after, SELF, method, "", NOTHING, 5n * TGAS];
const asNumber = (bytes) => new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(0, true);

function simulate(methods, { actions = [callAction("main")], prepare, ...options } = {}) {
  const runtime = standaloneRuntime(scriptedContract(methods));
  prepare?.(runtime.state);
  const before = runtime.state.account(SELF);
  const simulation = simulateTransaction(
    runtime,
    { signerId: "alice.near", receiverId: SELF, actions },
    { follows: (id) => id === SELF, ...options },
  );
  const stored = (key) => utf8Decode(runtime.state.data(SELF, utf8Encode(key)) ?? new Uint8Array());
  return { ...simulation, state: runtime.state, before, after: runtime.state.account(SELF), stored };
}

it("burns what near-sandbox 2.14 recorded for a whole transaction", () => {
  // The recorded call loads 42,614 bytes, runs 1,206 instructions, misses STATE and returns two bytes.
  const steps = [["storage_read", "STATE", 0], ["block_index"], ["value_return", "45"], "nop ".repeat(1186)];
  const module = scriptedContract({ height: steps });
  const padding = 42_614 - module.length - 4;
  const section = Uint8Array.of(0, (padding & 127) | 128, ((padding >> 7) & 127) | 128, padding >> 14);
  const runtime = standaloneRuntime(concatBytes(module, section, new Uint8Array(padding)));
  const transaction = { signerId: "alice.near", receiverId: SELF, actions: [callAction("height")] };
  const { outcome } = simulateTransaction(runtime, transaction);
  expect(outcome.receipts.map((receipt) => receipt.gasBurnt)).toEqual([998_076_542_779n, 223_182_562_500n]);
  expect(outcome.gasBurnt).toBe(1_529_700_074_999n);
});

describe("storage", () => {
  it("counts each record's key, value and 40 bytes", () => {
    const { before, after, stored } = simulate({
      main: [
        ["storage_write", "a", "12345", 0],
        ["storage_write", "a", "123", 0],
        ["storage_write", "b", register(0), 1],
        ["storage_write", "c", "", 0],
        ["storage_remove", "c", 0],
      ],
    });
    expect([stored("a"), stored("b")]).toEqual(["123", "12345"]);
    expect(after.storageBytes - before.storageBytes).toBe(44 + 46);
  });

  it("rolls a whole batch back, and keeps its logs", () => {
    const methods = {
      main: [["storage_write", "a", "1", 0], ["log_utf8", "wrote"], callSelf("main")],
      fail: [["panic_utf8", "no"]],
    };
    const { outcome, executions, stored } = simulate(methods, {
      actions: [callAction("main"), callAction("fail")],
    });
    expect(executions[0].status.error).toEqual({
      ActionError: {
        index: 1,
        kind: { FunctionCallError: { ExecutionError: "Smart contract panicked: no" } },
      },
    });
    expect(outcome.receipts.map((receipt) => receipt.logs)).toEqual([["wrote"], []]);
    expect(stored("a")).toBe("");
  });

  it("fails a receipt that leaves storage unpaid, by the shortfall", () => {
    const prepare = (state) =>
      state.setAccount(SELF, { ...state.account(SELF), storageBytes: 1000, balance: 10n ** 22n });
    const { executions, stored } = simulate({ main: [["storage_write", "a", "1", 0]] }, { prepare });
    const kind = { LackBalanceForState: { account_id: SELF, amount: `${42n * 10n ** 19n}` } };
    expect(executions[0].status.error).toEqual({ ActionError: { index: null, kind } });
    expect(stored("a")).toBe("");
  });

  it("caps the stored bytes that one receipt touches, counting each record once", () => {
    const prepare = (state) => {
      for (const key of "ab") state.setData(SELF, utf8Encode(key), new Uint8Array(2_100_000));
    };
    const read = (...keys) =>
      simulate({ main: keys.map((key) => ["storage_read", key, 0]) }, { prepare }).outcome.failure;
    expect(read("a", "a")).toBeNull();
    expect(read("a", "b")).toMatch(/storage proof has exceeded/);
  });

  it("lets an error of the state through, and writes nothing", () => {
    const base = standaloneRuntime(
      scriptedContract({
        main: [
          ["storage_write", "a", "1", 0],
          ["storage_read", "b", 0],
        ],
      }),
    );
    const miss = new RangeError("not fetched yet");
    const data = (_id, key) => {
      if (utf8Decode(key) === "b") throw miss;
      return null;
    };
    const state = createOverlay({ ...base.state, data });
    const transaction = { signerId: "alice.near", receiverId: SELF, actions: [callAction("main")] };
    expect(() => simulateTransaction({ ...base, state }, transaction)).toThrow(miss);
    expect(state.changes(SELF).data).toEqual([]);
  });
});

describe("promises", () => {
  const callback = [
    ["promise_result", 0, 0],
    ["storage_write", "status", RESULT, 1],
  ];

  it("hands a callback the value at the end of a chain of returned promises", () => {
    const { outcome } = simulate({
      main: [callSelf("middle", 20n * TGAS), thenSelf(0, "echo"), ["promise_return", 1]],
      middle: [callSelf("last"), ["promise_return", 0]],
      last: [["value_return", "deep"]],
      echo: [
        ["promise_result", 0, 0],
        ["value_return", register(0)],
      ],
    });
    expect(utf8Decode(outcome.value)).toBe("deep");
  });

  it("joins promises, and tells a failure from a success", () => {
    const { stored } = simulate({
      main: [
        callSelf("ok"),
        callSelf("missing"),
        ["promise_and", { amount: 1n << 64n }, 2],
        thenSelf(2, "both"),
      ],
      ok: [],
      both: [...callback, ["promise_result", 1, 0], ["storage_write", "second", RESULT, 1]],
    });
    expect([stored("status").charCodeAt(0), stored("second").charCodeAt(0)]).toEqual([1, 2]);
  });

  it("runs new code in the batch that deploys it, and undoes the deploy if that fails", () => {
    const upgrade = (steps) =>
      simulate({
        main: [
          ["promise_batch_create", SELF],
          [
            "promise_batch_action_deploy_contract",
            0,
            scriptedContract({ migrate: steps, after: [["log_utf8", "new"]] }),
          ],
          ["promise_batch_action_function_call", 0, "migrate", "", NOTHING, 5n * TGAS],
          thenSelf(0, "after"),
        ],
        after: [["log_utf8", "old"]],
      });
    const logs = ({ outcome }) => outcome.receipts.flatMap((receipt) => receipt.logs);
    expect(logs(upgrade([]))).toEqual(["new"]);
    const failed = upgrade([["panic"]]);
    expect(logs(failed)).toEqual(["old"]);
    expect(failed.after.checksum).toBe(failed.before.checksum);
    expect(failed.outcome).toMatchObject({ value: new Uint8Array(), failure: "explicit guest panic" });
  });

  it("shares unused gas by weight", () => {
    const weighted = (index, weight) => [
      "promise_batch_action_function_call_weight",
      index,
      "gas",
      "",
      NOTHING,
      0,
      weight,
    ];
    const { executions } = simulate({
      main: [["promise_batch_create", SELF], weighted(0, 1), ["promise_batch_create", SELF], weighted(1, 3)],
      gas: [["prepaid_gas"], ["value_return", RESULT]],
    });
    const [small, large] = executions.flatMap(({ status }) =>
      status.value?.length ? asNumber(status.value) : [],
    );
    expect(large - 3n * small).toBeLessThan(4n);
    expect(small + large).toBeGreaterThan(296n * TGAS);
  });

  it("takes a deposit at once, and gets it back when the call fails", () => {
    const { before, after, outcome } = simulate({
      main: [["promise_create", SELF, "missing", "", { amount: ONE_NEAR }, TGAS]],
    });
    expect(outcome.failure).toMatch(/no such method/);
    expect(after.balance).toBe(before.balance);
  });

  it.each([
    ["more gas than it has", [callSelf("main", 300n * TGAS)], /Exceeded the prepaid gas/],
    [
      "more NEAR than it has",
      [["promise_create", SELF, "a", "", { amount: 1001n * ONE_NEAR }, TGAS]],
      /Exceeded the account balance/,
    ],
    ["no gas", [callSelf("main", 0n)], /NewReceiptValidationError.*FunctionCallZeroAttachedGas/],
    ["no method", [callSelf("")], /empty method name/],
    ["a malformed account", [["promise_batch_create", "Bob"]], /invalid account id/],
    ["a promise that does not exist", [["promise_return", 0]], /does not correspond/],
    [
      "a malformed key",
      [
        ["promise_batch_create", SELF],
        ["promise_batch_action_delete_key", 0, "key"],
      ],
      /invalid public key/,
    ],
  ])("refuses a promise with %s", (_name, main, message) => {
    expect(simulate({ main }).outcome.failure).toMatch(message);
  });

  it("adds keys and deletes the account", () => {
    const batch = ["promise_batch_create", SELF];
    const addKey = [
      "promise_batch_action_add_key_with_function_call",
      0,
      encodePublicKey(NO_KEY),
      9,
      NOTHING,
      "bob.near",
      "a,b",
    ];
    expect(simulate({ main: [batch, addKey] }).state.accessKey(SELF, NO_KEY)).toEqual({
      nonce: 1_000_000n,
      permission: { receiverId: "bob.near", methodNames: ["a", "b"], allowance: null },
    });
    const deleted = simulate({
      main: [["storage_write", "a", "1", 0], batch, ["promise_batch_action_delete_account", 0, "bob.near"]],
    });
    expect([deleted.after, deleted.state.code(SELF), deleted.stored("a")]).toEqual([null, null, ""]);
  });

  it("reports calls to other accounts, and the callbacks that wait for them", () => {
    const { outcome, notFollowed, unanswered } = simulate({
      main: [
        ["promise_create", "oracle.near", "price", "", NOTHING, TGAS],
        thenSelf(0, "after"),
        ["promise_return", 1],
      ],
    });
    expect(notFollowed).toMatchObject([{ receiverId: "oracle.near", actions: [{ method: "price" }] }]);
    expect(unanswered).toMatchObject([{ receiverId: SELF, actions: [{ method: "after" }] }]);
    expect(outcome).toMatchObject({ failure: null, value: null });
  });

  it("stops at a limit of receipts", () => {
    const main = [
      ["promise_batch_create", SELF],
      ["promise_batch_action_function_call_weight", 0, "main", "", NOTHING, 0, 1],
    ];
    const { truncated, executions } = simulate({ main }, { maxReceipts: 3 });
    expect(truncated).toBe(true);
    expect(executions.filter((execution) => execution.executorId === SELF)).toHaveLength(3);
  });
});
