import { expect, test } from "vitest";
import { concatBytes, toBase64, utf8Decode, utf8Encode, withLengthPrefix } from "@/lib/near/bytes";
import { storageCost } from "@/lib/near/cost";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { inspectWasm } from "@/lib/wasm/inspect";
import { expectRefusal, startBed } from "./bed";
import { deployGoverned, emptyModule, MIGRATE, padded, rawUpload } from "./governed";

const { chain, team, govern, v1, maintainer, alice, bob, stranger } = await startBed();
const book = await govern();
const module = emptyModule();
const code = toBase64(module);
// Every refusal must leave this one in place.
const vote = await book.stage(module);

const withCall = (changes: object) => ({ code, ...MIGRATE, ...changes });

test.each([
  ["ERR_INVALID_JSON", "an unclosed object", utf8Encode(`{"code":"${code}"`)],
  ["ERR_INVALID_JSON", "an unclosed code", utf8Encode(`{"code":"${code}`)],
  ["ERR_INVALID_JSON", "an unclosed key", utf8Encode(`{"cod`)],
  ["ERR_INVALID_JSON", "text after the object", utf8Encode(`{"code":"${code}"} x`)],
  ["ERR_INVALID_JSON", "two codes", utf8Encode(`{"code":"${code}","code":"${code}"}`)],
  ["ERR_INVALID_JSON", "an array", ["code", code]],
  ["ERR_INVALID_JSON", "a bare WASM file", module],
  ["ERR_INVALID_ARGUMENT", "no input", new Uint8Array()],
  ["ERR_INVALID_ARGUMENT", "a code that is only nested", { args: { code } }],
  ["ERR_INVALID_ARGUMENT", "a code of numbers", { code: [...module] }],
  ["ERR_INVALID_ARGUMENT", "a code that is overridden", utf8Encode(`{"code":"${code}","code":1}`)],
  ["ERR_INVALID_ARGUMENT", "a memo that is no text", { code, memo: 1 }],
  ["ERR_INVALID_ARGUMENT", "leaves_governance as text", { code, leaves_governance: "false" }],
  ["ERR_INVALID_ARGUMENT", "a deposit in the init call", { code, init_call: { ...MIGRATE, deposit: "1" } }],
  ["ERR_INVALID_ARGUMENT", "two init calls", { code, init_call: MIGRATE, ...MIGRATE }],
  ["ERR_INVALID_ARGUMENT", "an init call's gas without its method", { code, gas: MIGRATE.gas }],
  ["ERR_EMPTY_CODE", "empty code", { code: "" }],
  ["ERR_NOT_WASM", "an HTML page", { code: btoa("<!doctype html>") }],
  ["ERR_NOT_WASM", "half a header", { code: btoa("\0asm") }],
  ["ERR_NOT_WASM", "a component", { code: btoa("\0asm\x0d\0\x01\0") }],
  ["ERR_INIT_CALL_REQUIRED", "leaving without an init call", { code, leaves_governance: true }],
  ["ERR_TOO_LARGE", "a memo of 1,026 bytes", { code, memo: "é".repeat(513) }],
  ["ERR_TOO_LARGE", "40 kB of other text", { code, other: "x".repeat(40_000) }],
  ["ERR_TOO_LARGE", "400 kB of escaped quotes", { other: '"'.repeat(200_000), code }],
  ["ERR_TOO_LARGE", "40 kB of spaces", utf8Encode(`{"code":"${code}"${" ".repeat(40_000)}}`)],
  [
    "ERR_TOO_LARGE",
    "deep nesting",
    utf8Encode(`{"a":${"[".repeat(9000)}${"]".repeat(9000)},"code":"${code}"}`),
  ],
])("propose_update gives %s for %s", async (error, _, args) => {
  await expectRefusal(book, error, maintainer, "propose_update", args);
});

test.each([
  ["ERR_INVALID_ARGUMENT", { method: undefined }],
  ["ERR_INVALID_ARGUMENT", { method: "" }],
  ["ERR_INVALID_ARGUMENT", { method: "migrate " }],
  ["ERR_INVALID_ARGUMENT", { method: "m".repeat(257) }],
  ["ERR_INVALID_BASE64", { args: "{}" }],
  ["ERR_INVALID_BASE64", { args: {} }],
  ["ERR_INVALID_BASE64", { args: "e30==" }],
  ["ERR_INVALID_BASE64", { args: "e31=" }],
  ["ERR_INVALID_BASE64", { args: "AAAAA" }],
  ["ERR_TOO_LARGE", { args: toBase64(new Uint8Array(8193)) }],
  ...[undefined, 0, "0", -1, 1.5, "", "1e12", "0x10", " 1", "5 Tgas", true, [1], 1e30].map((gas) => [
    "ERR_INVALID_GAS",
    { gas },
  ]),
  ["ERR_INVALID_GAS", { gas: String(960n * TGAS) }],
  ["ERR_INVALID_GAS", { gas: String(2n ** 64n) }],
])("propose_update_with_init_call gives %s in case %#", async (error, changes) => {
  await expectRefusal(book, error, maintainer, "propose_update_with_init_call", withCall(changes));
});

test("an init call that is only a name is told what it should be", async () => {
  const args = { code, init_call: "migrate" };
  const { failure } = await expectRefusal(book, "ERR_INVALID_ARGUMENT", maintainer, "propose_update", args);
  expect(failure).toContain("init_call must be an object");
});

test("an init call may name none of the library's methods but its views", async () => {
  const methods = (await inspectWasm(v1)).methods.filter((name) => /^(?!get_).*update/.test(name));
  expect(methods).toHaveLength(15);
  for (const method of methods) {
    await expectRefusal(
      book,
      "ERR_RESERVED_METHOD",
      maintainer,
      "propose_update_with_init_call",
      withCall({ method }),
    );
  }
});

test.each([
  ["ERR_EMPTY_CODE", "no input", new Uint8Array()],
  ["ERR_EMPTY_CODE", "options alone", rawUpload(new Uint8Array(), {})],
  ["ERR_NOT_WASM", "three bytes", Uint8Array.of(0, 0, 0)],
  ["ERR_NOT_WASM", "base64", utf8Encode(code)],
  ["ERR_NOT_WASM", "a length beyond the input", concatBytes(Uint8Array.of(0, 1, 0, 0), module)],
  ["ERR_NOT_WASM", "options and text", rawUpload(utf8Encode("not a module"), {})],
  ["ERR_INVALID_JSON", "malformed options", concatBytes(withLengthPrefix(utf8Encode("{memo}")), module)],
  ["ERR_INVALID_ARGUMENT", "a misspelt option", rawUpload(module, { initCall: MIGRATE })],
  [
    "ERR_RESERVED_METHOD",
    "a private init call",
    rawUpload(module, { init_call: { method: "on_update_deployed" } }),
  ],
])("propose_update_raw gives %s for %s", async (error, _, input) => {
  await expectRefusal(book, error, maintainer, "propose_update_raw", input);
});

test.each([
  ["ERR_INVALID_JSON", "accept_update", utf8Encode("checksum")],
  ["ERR_INVALID_JSON", "reject_update", utf8Encode("0")],
  ["ERR_INVALID_ARGUMENT", "accept_update", { checksum: 1 }],
  ["ERR_INVALID_ARGUMENT", "approve_update", { checksum: null }],
  ["ERR_INVALID_ARGUMENT", "reject_update", { proposal_id: "0" }],
  ["ERR_INVALID_ARGUMENT", "reject_update", { proposal_id: -1 }],
  ["ERR_WRONG_PROPOSAL", "accept_update", { checksum: vote.checksum, id: 1 }],
  ["ERR_WRONG_PROPOSAL", "approve_update", { ...vote, id: 1 }],
  ["ERR_WRONG_PROPOSAL", "reject_update", { id: 1 }],
  ["ERR_INVALID_ARGUMENT", "reject_update", { id: "0" }],
  ["ERR_TOO_LARGE", "reject_update", { reason: "x".repeat(1025) }],
  ["ERR_TOO_LARGE", "propose_update_policy", { policy: book.policy, memo: "x".repeat(1025) }],
])("an owner gets %s from %s in case %#", async (error, method, args) => {
  await expectRefusal(book, error, alice, method, args);
});

test.each([
  ["get_update_permissions", {}],
  ["get_update_status", { account_id: 1 }],
  ["get_update_history", { before: -1 }],
  ["get_update_history", { limit: "5" }],
  ["get_update_history_entry", {}],
])("%s refuses %j", async (method, args) => {
  await expect(book.view(method, args)).rejects.toThrow("ERR_INVALID_ARGUMENT");
});

test("a deposit is refused where none belongs", async () => {
  await expectRefusal(
    book,
    "ERR_DEPOSIT_NOT_ALLOWED",
    maintainer,
    "propose_update",
    { code },
    { deposit: 1n },
  );
  await expectRefusal(book, "ERR_DEPOSIT_NOT_ALLOWED", maintainer, "propose_update_raw", module, {
    deposit: 1n,
  });
  await expectRefusal(book, "ERR_DEPOSIT_NOT_ALLOWED", alice, "accept_update", vote, { deposit: ONE_NEAR });
});

test("too little balance is refused with the shortfall, and topping that up is enough", async () => {
  const poor = await deployGoverned(chain, team, v1, { balance: 7n * ONE_NEAR });
  const { failure } = await expectRefusal(
    poor,
    "ERR_NOT_ENOUGH_BALANCE",
    maintainer,
    "propose_update_raw",
    v1,
  );
  const amount = BigInt(/needs (\d+) more/.exec(failure)[1]);
  expect(amount).toBeLessThan(storageCost(v1.length, DEFAULT_RUNTIME_CONFIG));
  await chain.send(stranger, poor.account, [{ type: "transfer", amount }]);
  await poor.propose(v1);
});

test("options arrive as they were meant, in their released form", async () => {
  const other = await govern();
  const memo = `"code":"\\" \u0000\n${"é".repeat(500)}`;
  await other.must(
    maintainer,
    "propose_update_with_init_call",
    withCall({ args: "e3\r\n0", gas: 5e12, memo }),
  );
  expect(await other.proposal()).toMatchObject({ memo, init_call: { args: "e30=", gas: "5000000000000" } });
  await other.propose(module, { init_call: { method: "get_update_policy", gas: 1 }, memo: null });
  expect(await other.proposal()).toMatchObject({ memo: null, init_call: { args: "", gas: "1" } });
  await other.must(maintainer, "propose_update_raw", concatBytes(new Uint8Array(4), module));
  expect(await other.proposal()).toMatchObject({ checksum: vote.checksum, init_call: null });
});

test("a flat init call, an id and a literal null are honoured, and other unknown fields ignored", async () => {
  const other = await govern();
  const { value } = await other.must(maintainer, "propose_update", withCall({ colour: "red" }));
  await other.must(alice, "approve_update", { ...JSON.parse(utf8Decode(value)), colour: "red" });
  expect(await other.proposal()).toMatchObject({ init_call: MIGRATE, approvals: [alice.accountId] });
  await other.must(alice, "reject_update", utf8Encode("null"));
  expect(await other.view("get_update_history_entry", { id: 0 })).toMatchObject({ status: "rejected" });
});

test("the most gas that an init call may have leaves room for its arguments and for votes", async () => {
  const other = await govern({ cooldown: 0, rejections_needed: 3 });
  const init_call = {
    method: "total_messages",
    args: btoa(`{${" ".repeat(8190)}}`),
    gas: String(999n * TGAS),
  };
  const upload = (gas) => rawUpload(padded(v1), { init_call: { ...init_call, gas: String(gas) } });
  const { failure } = await other.call(maintainer, "propose_update_raw", upload(init_call.gas));
  const most = BigInt(/^ERR_INVALID_GAS.* (\d+) gas/.exec(failure)[1]);
  await expectRefusal(other, "ERR_INVALID_GAS", maintainer, "propose_update_raw", upload(most + 1n));
  await other.must(maintainer, "propose_update_raw", upload(most));
  await other.must(bob, "reject_update", { reason: "x".repeat(1024) });
  const { accept_gas, accept_gas_omits, checksum } = await other.proposal();
  expect(BigInt(accept_gas)).toBeLessThan(1000n * TGAS);
  expect(accept_gas_omits).toEqual([]);
  await other.must(alice, "accept_update", { checksum }, { gas: BigInt(accept_gas) });
});
