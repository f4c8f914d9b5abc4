import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildFixture } from "@/contract/toolchain/build-fixture";
import { concatBytes, toBase64, utf8Encode } from "@/lib/near/bytes";
import { TGAS } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { expectRefusal, startBed } from "./bed";
import { deployGoverned, emptyModule, ids, MIGRATE, padded } from "./governed";

const { chain, team, govern, v1, v2, maintainer, alice } = await startBed();
const withoutDecoder = await buildFixture(new URL("./fixtures/without-decoder.ts", import.meta.url));
const forwarder = await buildFixture(new URL("./fixtures/forwarder.ts", import.meta.url));

const stock = await deployGoverned(chain, team, withoutDecoder, { initArgs: { guardians: ids(alice) } });
const module = emptyModule(301);
const code = toBase64(module);
const escaped = (text: string) => text.replace(/./g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`);

describe.each([
  ["with the native decoder", await govern()],
  ["without it", stock],
])("%s", (_, book) => {
  test.each([
    ["line breaks", JSON.stringify({ code: code.replace(/.{76}/g, "$&\r\n") })],
    ["a final line break", JSON.stringify({ code: `${code}\n` })],
    ["line breaks that a shell left unescaped", `{"code":"${code.replace(/.{64}/g, "$&\n")}"}`],
    ["no padding", JSON.stringify({ code: code.replace(/=+$/, "") })],
    ["escaped slashes", JSON.stringify({ code }).replaceAll("/", "\\/")],
    ["every character escaped", `{"${escaped("code")}":"${escaped(code)}"}`],
    ["white space", `\n{ "memo"\t: null ,\r\n "code" : "${code}" }\n`],
    [
      "decoys",
      JSON.stringify({
        a: "code",
        memo: '","code":"AAAA\\',
        b: [{ n: 1, code: "!" }, "code"],
        code,
        c: "code",
      }),
    ],
  ])("code with %s is read", async (_, json) => {
    await book.must(maintainer, "propose_update", utf8Encode(json));
    expect((await book.proposal()).checksum).toBe(await sha256Hex(module));
  });

  test.each([
    ["another alphabet", `${code.slice(0, 40)}-_${code.slice(42)}`],
    ["a space", `${code.slice(0, 40)} ${code.slice(40)}`],
    ["a quote", `${code.slice(0, 40)}"${code.slice(40)}`],
    ["a letter outside ASCII", `${code.slice(0, 40)}é${code.slice(42)}`],
    ["padding in the middle", code + code],
    ["a dangling character", code.slice(0, 41)],
  ])("code with %s is refused", async (_, text) => {
    await expectRefusal(book, "ERR_INVALID_BASE64", maintainer, "propose_update", { code: text });
  });

  test("any bytes survive, among any other fields", async () => {
    const others = fc.dictionary(
      fc.string().map((key) => `x${key}`),
      fc.jsonValue({ maxDepth: 3 }),
      { maxKeys: 3 },
    );
    const property = fc.asyncProperty(fc.uint8Array({ maxLength: 40 }), others, async (tail, fields) => {
      const bytes = concatBytes(emptyModule(16), tail);
      await book.must(maintainer, "propose_update", { ...fields, code: toBase64(bytes), last: fields });
      expect((await book.proposal()).checksum).toBe(await sha256Hex(bytes));
    });
    await fc.assert(property, { seed: 64, numRuns: 12 });
  });
});

test("without the native decoder, large base64 is sent on to the raw form, which upgrades", async () => {
  await stock.must(maintainer, "propose_update", { code: toBase64(emptyModule(30_000)) });
  const next = padded(withoutDecoder);
  const { failure } = await expectRefusal(stock, "ERR_USE_RAW", maintainer, "propose_update", {
    code: toBase64(next),
  });
  expect(failure).toContain("propose_update_raw");

  const args = Buffer.from(Array.from({ length: 8192 }, (_, i) => i * 7));
  const vote = await stock.stage(next, {
    init_call: { ...MIGRATE, method: "keep_input", args: toBase64(args) },
  });
  await stock.must(alice, "accept_update", vote);
  expect(await stock.checksum()).toBe(vote.checksum);
  expect((await stock.storage()).i).toEqual(args);
});

test("1.1 MB in base64 and 1.5 MB raw each replace the other and deploy, within 300 Tgas", async () => {
  const book = await govern({}, padded(v1, 1_500_000));
  const gas = 300n * TGAS;
  const large = padded(v2, 1_500_000);
  const wrapped = toBase64(padded(v1, 1_100_000)).replace(/.{76}/g, "$&\n");
  await book.propose(large);
  await book.must(maintainer, "propose_update", { code: wrapped }, { gas });
  await book.coolDown();
  const { checksum, accept_gas } = await book.proposal();
  await book.must(alice, "accept_update", { checksum }, { gas: BigInt(accept_gas) });
  expect(await book.checksum()).toBe(await sha256Hex(padded(v1, 1_100_000)));

  await book.propose(large);
  const vote = await book.stage(large, { init_call: { ...MIGRATE, gas: String(100n * TGAS) } });
  await book.must(alice, "accept_update", vote, { gas });
  expect(await book.checksum()).toBe(await sha256Hex(large));
});

test("more code than a transaction holds is refused when another contract sends it", async () => {
  const sender = await chain.createAccount("forwarder");
  await chain.deploy(sender, forwarder);
  const book = await govern({ maintainers: ids(sender) });
  const outcome = await chain.call(book.account, sender, "propose_doubled", emptyModule(800_000));
  expect(outcome.failure).toMatch(/^ERR_TOO_LARGE/);
});

test("accept_gas is enough with every limit reached", async () => {
  const owners = await Promise.all(Array.from({ length: 31 }, (_, i) => chain.createAccount(`owner-${i}`)));
  const maintainers = [maintainer.accountId, ...owners.map((_, i) => `${i}`.padEnd(64, "m"))];
  const book = await govern({ maintainers, owners: ids(alice, ...owners), rejections_needed: 32 });
  const text = "x".repeat(1024);
  const init_call = { method: "total_messages", args: btoa("{}".padEnd(8192)), gas: String(10n * TGAS) };
  await book.proposePolicy(alice, {}, text);
  const vote = await book.stage(padded(v1), { init_call, memo: text });
  for (const method of ["reject_update", "reject_update_policy"]) {
    await Promise.all(owners.map((owner) => book.must(owner, method, { reason: text })));
  }
  await book.must(alice, "accept_update", vote, { gas: BigInt((await book.proposal()).accept_gas) });
  expect(await book.checksum()).toBe(vote.checksum);
});
