import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { toBase64, utf8Decode, utf8Encode } from "@/lib/near/bytes";
import { startChain, type TestChain } from "@/test/chain";
import { buildInlineFixture } from "./build-fixture";

/** Each runs both in the contract and in Node. They lean on what the build replaces or patches. */
const EXPRESSIONS = [
  "String(BigInt(2 ** 63 + 2 ** 11)) + BigInt.asUintN(64, -1n)",
  "String(new BigUint64Array([2n ** 64n - 5n])[0])",
  "String((7n ** 3000n * 11n ** 2500n) % (10n ** 40n))",
  "String((10n ** 2000n + 12345n) / 3n ** 4100n)",
  "[0.1 + 0.2, 1e21, 5e-324, (1234.5678).toFixed(2), (255).toString(16), parseFloat('1.5e3')]",
  "[Math.trunc(-1e10) | 0, 2 ** 53 >>> 0, NaN | 0, Math.pow(2, 0.5), Math.round(-2.5)]",
  "[new Int8Array([200])[0], new Int16Array([40000])[0]]",
  "Array.from(Uint8Array.from({ length: 300 }, (_, i) => i).copyWithin(3, 0, 290).copyWithin(0, 77, 299))",
  "Array.from(new Uint8Array(211).fill(7, 3, 205))",
  "['abcdefghij', 'abcdefghia', 'abcdefgh', 'abcdefgi', 'b', ''].sort()",
  "Array.from({ length: 3000 }, (_, i) => String(i)).reduce((text, next) => text + next).slice(-5000)",
  "Array.from({ length: 2000 }, (_, i) => (i * 7919) % 1000).sort((a, b) => a - b).slice(990, 1010)",
  "['Ünï'.normalize('NFD').length, 'straße'.toUpperCase(), /\\p{Script=Greek}+/u.exec('aβγ')[0]]",
  "new RegExp('(?<year>\\\\d{4})-' + '\\\\d+').exec('on 2024-05').groups.year",
  'JSON.parse(\'{"a":[1,"\\\\u00e9",null]}\')',
  "new Date(Date.UTC(2024, 1, 29, 12)).toISOString()",
  "[...new Map([[1, 2]]), ...new Set('aab'), ...(function* () { yield 3; })()]",
  "new Proxy({}, { get: (_, key) => key }).anything",
];

const BARE = `
import { near } from "near-sdk-js";
declare const env: any;
const reply = (value: unknown) => near.valueReturn(JSON.stringify(value));
const expressions = [${EXPRESSIONS.map((expression) => `() => ${expression}`)}];
const primes = [2, 3, 5].map((prime) => prime * 10);
let calls = 0;
export const NOT_A_METHOD = 1;
export class NorThis {}
export function evaluate() { reply(expressions[JSON.parse(near.input()).index]()); }
export function count() { reply([++calls, primes]); }
export function own_exports() { reply(typeof this.count); }
export function echo_deposit() { reply(String(near.attachedDeposit())); }
export function pay_too_much() { near.promiseBatchActionTransfer(near.promiseBatchCreate("test.near"), 2n ** 128n); }
export function throw_error() { throw new Error("no such thing"); }
export function throw_text() { throw "plain text"; }
export function later() { Promise.resolve("afterwards").then(near.log); near.log("first"); }
export function recurse() { const deeper = (n) => deeper(n + 1) + 1; reply(deeper(0)); }
export function recurse_a_little() { const sum = (n) => n && n + sum(n - 1); reply(sum(700)); }
export function allocate() { reply(new Uint8Array(JSON.parse(near.input()).size).length); }
// Each result is used, or the bundler would remove the allocation with it.
export function churn() {
  let total = 0;
  for (let i = 0; i < 200; i++) total += new Uint8Array(1_000_000).length;
  reply(total);
}
export function grow() {
  const kept = [];
  for (let size = 1e6; size < 3e7; size = Math.floor(size * 1.2)) kept.push({ size: new Uint8Array(size).length });
  reply(kept.reduce((total, { size }) => total + size, 0));
}
export function small_then_large() {
  let small = Array.from({ length: 4000 }, () => new Uint8Array(20_000));
  const count = small.length;
  small = null;
  reply(count + new Uint8Array(100_000_000).length);
}
export function cycles() {
  let total = 0;
  for (let i = 0; i < 200; i++) {
    const node = { bytes: new Uint8Array(1_000_000) };
    node.self = node;
    total += node.self.bytes.length;
  }
  reply(total);
}
// Blocks of every size come, grow and go. One that was handed out twice would lose its marks.
export function shuffle() {
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const slots = Array.from({ length: 40 }, () => ({ bytes: new Uint8Array(1), list: [] }));
  let damaged = 0;
  for (let step = 0; step < 1500; step++) {
    const slot = slots[random(40)];
    const { bytes, list } = slot;
    if (bytes[0] !== bytes[bytes.length - 1] || bytes[0] !== bytes[bytes.length >> 1]) damaged++;
    if (list.length > 0 && (list[0] !== slot || list[list.length - 1] !== slot)) damaged++;
    slot.bytes = new Uint8Array(1 + random(1 << random(19))).fill(step);
    if (random(8) === 0) slot.list = [];
    else if (slots.indexOf(slot) < 4) for (let i = 0; i < 1500; i++) list.push(slot);
  }
  reply(damaged);
}
export function hidden_parser() { reply(globalThis["ev" + "al"]("1")); }
export function decode() {
  const [bytes, end] = env.decode_json_base64(near.inputRaw(), 1);
  reply({ bytes: bytes && Array.from(bytes), end });
}`;

const DECORATED = `
import { call, NearBindgen, UnorderedMap, view } from "near-sdk-js";
class Car { static schema = { speed: "number" }; speed = 0; describe() { return "runs at " + this.speed; } }
@NearBindgen({})
export class Garage {
  static schema = { car: Car, parked: { class: UnorderedMap, value: "string" } };
  car = new Car();
  parked = new UnorderedMap<string>("p");
  @call({}) tune({ speed }) { this.car.speed = speed; this.parked.set("a", "taken"); }
  @view({}) look() { return [this.car.describe(), this.parked.get("a")]; }
  @view({}) compute({ text }) { return [eval(text), new Function("x", "return x + 1")(1)]; }
}`;

const WITHOUT_TABLES = `
import { near } from "near-sdk-js";
const attempt = (run) => { try { return run(); } catch (error) { return error.name; } };
export function reach() {
  const text = JSON.parse(near.input()).text;
  near.valueReturn(JSON.stringify([
    text.toUpperCase(),
    text.split(/\\s|É/iu),
    attempt(() => text["norm" + text.slice(-5)]()),
    attempt(() => new (/a/.constructor)(text.slice(4, -6), "u").source),
  ]));
}`;

let chain: TestChain;
let bare: string;
let decorated: string;

async function deploy(name: string, source: string) {
  const account = await chain.createAccount(name);
  await chain.deploy(account, await buildInlineFixture(source));
  return account.accountId;
}

async function call(method: string, args?: unknown, deposit = 0n) {
  const { failure, value, receipts } = await chain.call(chain.root, bare, method, args, { deposit });
  const result = value?.length ? JSON.parse(utf8Decode(value)) : undefined;
  return { failure, result, logs: receipts.flatMap(({ logs }) => logs) };
}

beforeAll(async () => {
  chain = await startChain();
  bare = await deploy("bare", BARE);
  decorated = await deploy("decorated", DECORATED);
});
afterAll(() => chain.stop());

describe("the engine", () => {
  test.each(EXPRESSIONS.map((expression, index) => ({ expression, index })))(
    "agrees with Node on $expression",
    async ({ expression, index }) => {
      const expected = new Function(`return ${expression}`)();
      expect(await chain.view(bare, "evaluate", { index })).toEqual(expected);
    },
  );

  test.each([2n ** 63n + 1n, 2n ** 64n - 1n, 2n ** 80n + 2n ** 63n + 5n])(
    "reads a deposit of %s exactly",
    async (deposit) => {
      expect((await call("echo_deposit", {}, deposit)).result).toBe(String(deposit));
    },
  );

  test("refuses an amount that does not fit in 128 bits", async () => {
    expect((await call("pay_too_much")).failure).toMatch(/Uint128/);
  });

  test("starts every call from the state that the top level left", async () => {
    expect((await call("count")).result).toEqual([1, [20, 30, 50]]);
    expect((await call("count")).result).toEqual([1, [20, 30, 50]]);
  });

  test("calls a method with the module as this, and offers only functions as methods", async () => {
    expect((await call("own_exports")).result).toBe("function");
    expect((await call("NOT_A_METHOD")).failure).toMatch(/no such method/);
    expect((await call("NorThis")).failure).toMatch(/no such method/);
  });

  test("panics with what was thrown", async () => {
    expect((await call("throw_error")).failure).toContain("no such thing");
    expect((await call("throw_text")).failure).toContain("plain text");
  });

  test("runs promise jobs after the method", async () => {
    expect((await call("later")).logs).toEqual(["first", "afterwards"]);
  });

  test("recurses, and fails on recursion without end", async () => {
    expect((await call("recurse_a_little")).result).toBe(245_350);
    // NEAR's words for a full stack.
    expect((await call("recurse")).failure).toBe("Accessed memory outside the bounds.");
  });

  test("grows its memory, reuses what is freed, and throws when there is no more", async () => {
    expect((await call("allocate", { size: 80_000_000 })).result).toBe(80_000_000);
    expect((await call("churn")).result).toBe(200_000_000);
    expect((await call("allocate", { size: 200_000_000 })).failure).toContain("out of memory");
  });

  test.each([
    ["buffers that grow, between records that stay", "grow", 154_739_925],
    ["a large block where small ones were", "small_then_large", 100_004_000],
    ["garbage that refers to itself", "cycles", 200_000_000],
    ["blocks of every size, without overlap", "shuffle", 0],
  ])("finds memory for %s", async (_, method, expected) => {
    expect(await chain.view(bare, method)).toBe(expected);
  });

  test("restores classes by their schema", async () => {
    await chain.mustCall(chain.root, decorated, "tune", { speed: 88 });
    expect(await chain.view(decorated, "look")).toEqual(["runs at 88", "taken"]);
  });

  test("keeps the parser for a contract that names eval, and says so when another reaches for it", async () => {
    expect(await chain.view(decorated, "compute", { text: "text.length" })).toEqual([11, 2]);
    expect((await call("hidden_parser")).failure).toContain("eval is not supported");
  });

  test("leaves out the Unicode tables that a contract does not name, and throws if it reaches for them", async () => {
    const text = "aéb \\p{L} alize";
    expect(await chain.view(await deploy("lean", WITHOUT_TABLES), "reach", { text })).toEqual([
      text.toUpperCase(),
      text.split(/\s|É/iu),
      "TypeError",
      "SyntaxError",
    ]);
  });
});

describe("env.decode_json_base64", () => {
  const decode = async (text: string) => (await call("decode", utf8Encode(text))).result;

  test("decodes any spelling that JSON allows", async () => {
    const spell = (digit: string, way: number) =>
      [`\\u00${digit.charCodeAt(0).toString(16)}`, digit.replace("/", "\\/"), `${digit}\\r\\n`][way] ?? digit;
    const ways = fc.array(fc.nat(12), { minLength: 80, maxLength: 80 });
    await fc.assert(
      fc.asyncProperty(
        fc.uint8Array({ maxLength: 60, size: "max" }),
        ways,
        fc.boolean(),
        async (bytes, way, pad) => {
          const base64 = pad ? toBase64(bytes) : toBase64(bytes).replaceAll("=", "");
          const body = [...base64].map((digit, index) => spell(digit, way[index] ?? 0)).join("");
          expect(await decode(`"${body}","next"`)).toEqual({ bytes: [...bytes], end: body.length + 1 });
        },
      ),
      { seed: 1, numRuns: 25 },
    );
  });

  test.each([
    "A",
    "AAAAA",
    "AA=",
    "AAA==",
    "AAAA=",
    "AA==AA",
    "AA A",
    "AA-_",
    "AAé",
    'AA\\"A',
    "AA\\\\",
    "AA\\u0141A",
    "AA\\u00",
  ])("refuses %s and still finds its end", async (body) => {
    expect(await decode(`"${body}":"x"`)).toEqual({ bytes: null, end: utf8Encode(body).length + 1 });
  });

  test.each(['"', '"AAAA', '"AAAA\\', '"AAAA\\"'])("finds no end in %s", async (text) => {
    expect(await decode(text)).toEqual({ bytes: null, end: -1 });
  });
});
