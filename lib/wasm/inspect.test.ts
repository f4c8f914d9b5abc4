import fc from "fast-check";
import { expect, it } from "vitest";
import { AirlockError } from "@/lib/near/error";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { prepareContract } from "@/lib/vm/meter/prepare";
import { mutationsOf } from "@/test/mutations";
import { SAMPLE_MODULE } from "@/test/sample-module";
import { wat } from "@/test/wat";
import { compareWasm } from "./compare";
import { inspectWasm } from "./inspect";
import { listMethods } from "./methods";
import { practiceModule } from "./practice-module";
import { readReference } from "./read-reference";

const CONFIG = DEFAULT_RUNTIME_CONFIG.wasm_config;
const inspect = (fields, limits) => inspectWasm(wat(`(module ${fields})`), limits);
const imports = (...names) => names.map((name) => `(import "env" "${name}" (func))`).join("");
const methods = (...names) => names.map((name) => `(func (export "${name}"))`).join("");

it("gives a module's facts", async () => {
  expect(await inspectWasm(SAMPLE_MODULE)).toMatchObject({
    valid: true,
    size: SAMPLE_MODULE.length,
    methods: ["add_message", "get_messages"],
    hostFunctions: ["input", "storage_write"],
    unknownHostFunctions: [],
    powers: ["write to its storage"],
    toolchain: null,
    problems: [],
  });
});

it("gets through all of the module that it practises on", async () => {
  expect((await inspectWasm(practiceModule())).problems).toEqual([]);
});

it("lists as methods only what NEAR can call", () => {
  const code = wat(
    `(module (func (export "helper") (param i32)) (global (export "g") i32 (i32.const 0)) ${methods("b", "a")})`,
  );
  expect(listMethods(code)).toEqual(["a", "b"]);
  expect(listMethods(code.subarray(0, 20))).toEqual([]);
});

it("names imports that NEAR does not offer", async () => {
  expect((await inspect(imports("input", "strlen"))).unknownHostFunctions).toEqual(["strlen"]);
});

it("keeps the facts of a module that NEAR would refuse", async () => {
  const limits = { ...CONFIG.limit_config, max_contract_size: 20 };
  const inspection = await inspect(`(import "wbg" "now\\e2\\80\\ae" (func)) ${methods("get")}`, limits);
  expect(inspection).toMatchObject({ valid: false, methods: ["get"] });
  expect(inspection.problems.map(({ code }) => code)).toEqual(["CONTRACT_TOO_LARGE", "NOT_RUNNABLE"]);
  expect(inspection.problems[1].message).toContain("wbg.now⟨U+202E⟩");
});

it.each([
  ["/rustc/9fc6/library /src/near-sdk-5.13.0/src/lib.rs", { language: "Rust", sdk: "near-sdk 5.13.0" }],
  ["<home_object>", { language: "JavaScript", sdk: null }],
  ["/rustc/9fc6 <home_object>", null],
  ["\\00asm\\01\\00\\00\\00 /rustc/9fc6", null],
])("guesses the toolchain from %j", async (data, toolchain) => {
  expect((await inspect(`(memory 1) (data "${data}")`)).toolchain).toEqual(toolchain);
});

it("compares two modules", async () => {
  const before = await inspect(imports("promise_create", "storage_remove") + methods("get", "clear"));
  const after = await inspect(
    imports("promise_batch_action_function_call", "promise_batch_action_delete_account") +
      methods("get", "close"),
  );
  expect(compareWasm(before, after)).toEqual({
    identical: false,
    sizeChange: 41,
    methodsAdded: ["close"],
    methodsRemoved: ["clear"],
    hostFunctionsAdded: ["promise_batch_action_delete_account", "promise_batch_action_function_call"],
    hostFunctionsRemoved: ["promise_create", "storage_remove"],
    powersAdded: ["delete the account"],
    powersRemoved: ["delete from its storage"],
    abiChanges: null,
  });
  expect(compareWasm(before, before)).toMatchObject({ identical: true, methodsAdded: [], powersAdded: [] });
});

it("answers for any mutation of a module, and whatever it calls valid runs to an end under the meter", async () => {
  const verdicts = { valid: 0, invalid: 0 };
  const property = fc.asyncProperty(mutationsOf(SAMPLE_MODULE), async (code) => {
    await readReference(code).catch((error) => expect(error).toBeInstanceOf(AirlockError));
    const { valid, problems } = await inspectWasm(code);
    const prepared = prepareContract(code, CONFIG);
    verdicts[valid ? "valid" : "invalid"]++;
    // An import of the wrong type fails only later, when it is linked.
    expect(prepared.ok).toBe(valid || /fails to link/.test(problems[0].message));
    if (!prepared.ok) return;

    const env = Object.fromEntries(
      prepared.module.imports.map(({ name, signature }) => [
        name,
        () => (signature.results[0] === "i64" ? 0n : null),
      ]),
    );
    const instance = prepared.module.instantiate(env);
    const method = [...prepared.module.methods].find(([, isCallable]) => isCallable)?.[0];
    if ("kind" in instance || method === undefined) return;
    instance.gasLeft.value = 10n ** 10n;
    expect(instance.run(method)?.trap).not.toBe("GenericTrap");
    expect(instance.gasLeft.value).toBeLessThan(10n ** 10n);
  });
  await fc.assert(property, { seed: 1, numRuns: 5000 });
  expect(Math.min(verdicts.valid, verdicts.invalid)).toBeGreaterThan(100);
});
