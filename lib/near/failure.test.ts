import { expect, test } from "vitest";
import { describeFailure } from "./failure";
import { viewError } from "./rpc-error";
import { DEFAULT_RUNTIME_CONFIG, withDefaults } from "./runtime-config";

const panic = (text) => ({
  ActionError: {
    index: 0,
    kind: { FunctionCallError: { ExecutionError: `Smart contract panicked: ${text}` } },
  },
});

test.each([
  [panic("ERR_TOO_EARLY: Wait.\n    at accept (build/a.js:1)\n    at <anonymous>\n"), "ERR_TOO_EARLY: Wait."],
  [panic("panicked at 'No staged code', src/lib.rs:4:1"), "No staged code"],
  [panic("panicked at src/lib.rs:4:1:\nNo staged code"), "No staged code"],
  [panic("\u001b[2Jfine"), "⟨U+001B⟩[2Jfine"],
  [
    {
      ActionError: { kind: { LackBalanceForState: { account_id: "a.near", amount: `${15n * 10n ** 23n}` } } },
    },
    "a.near needs 1.5 NEAR more to pay for its storage.",
  ],
  [
    { InvalidTxError: { InvalidAccessKeyError: "RequiresFullAccess" } },
    "This transaction needs a full-access key.",
  ],
  [{ ActionError: { kind: { constructor: { a: 1 } } } }, 'NEAR reported {"constructor":{"a":1}}.'],
])("%j reads as a sentence", (failure, sentence) => {
  expect(describeFailure(failure)).toBe(sentence);
});

test("a view's panic cannot pass for a missing method", () => {
  const failed = (debug) => viewError(`wasm execution failed with error: ${debug}`, "a.near", "get");
  expect(failed("MethodResolveError(MethodNotFound)").code).toBe("METHOD_NOT_FOUND");
  expect(
    failed(String.raw`HostError(GuestPanic { panic_msg: "MethodNotFound \"x\"\u{202e}\n    at y" })`),
  ).toMatchObject({
    code: "CONTRACT_PANIC",
    message: 'a.near failed in get: MethodNotFound "x"⟨U+202E⟩',
  });
});

test("a node's config overrides the defaults only with values of the right kind", () => {
  expect(withDefaults(null)).toEqual(DEFAULT_RUNTIME_CONFIG);
  const limit_config = { max_transaction_size: 5, max_gas_burnt: "lots", max_globals_per_contract: 7 };
  expect(withDefaults({ wasm_config: { limit_config } }).wasm_config.limit_config).toEqual({
    ...DEFAULT_RUNTIME_CONFIG.wasm_config.limit_config,
    max_transaction_size: 5,
    max_globals_per_contract: 7,
  });
});
