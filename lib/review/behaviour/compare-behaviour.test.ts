import { afterAll, beforeAll, expect, test } from "vitest";
import { buildInlineFixture } from "@/contract/toolchain/build-fixture";
import { createReader } from "@/lib/governance/reader";
import { utf8Encode } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { startChain, type TestChain } from "@/test/chain";
import { rehearsalOf, review } from "@/test/review";
import { codeOf } from "@/test/upgrade-cases/family";
import { token } from "@/test/upgrade-cases/token-cases";
import { deployFilled, reviewCase, type Stage } from "@/test/upgrade-cases/try-case";
import { vault } from "@/test/upgrade-cases/vault-cases";
import { callOption, parseCallText, STRANGER } from "./call-request";

let chain: TestChain, stage: Stage;
beforeAll(async () => {
  chain = await startChain();
  stage = await deployFilled(chain, await codeOf(vault, "base"), vault);
});
afterAll(() => chain.stop());

const finding = ({ findings }, id: string) => findings.find((each) => each.id === id);

/** Sees each request for the state, and may refuse it. */
function watching(onState: (params: unknown) => void) {
  return createReader({
    ...chain.client,
    request(method, params, options) {
      if (field(params, "request_type") === "view_state") onState(params);
      return chain.client.request(method, params, options);
    },
  });
}

test("a finding carries its shortest example, which gives the same answers when it is replayed", async () => {
  const first = await reviewCase(chain, stage, vault, "record-fields-swapped");
  const [ofView, ofCall] = ["views", "calls"].map((id) => finding(first, id).examples[0]);
  expect(ofView).toMatchObject({
    call: { method: "get_share", callerId: null, args: JSON.stringify({ staker: stage.cast.bob }) },
    before: { kind: "value", text: expect.stringContaining('"staked": "80"') },
    after: { kind: "value", text: expect.stringContaining('"staked": "0"') },
  });
  expect(first.verdict.coverage).toEqual([
    expect.stringMatching(/^4 of 4 methods exercised/),
    "The new code read 3 stored records, from 2 of 2 groups.",
  ]);

  const calls = [ofView.call, parseCallText(callOption(ofCall.call)[1])];
  const replayed = rehearsalOf(
    await reviewCase(chain, stage, vault, "record-fields-swapped", { calls }),
    "succeeded",
  );
  const answers = ({ call, before, after }) => ({ call, before, after });
  expect(replayed.behaviour.asked.map(answers)).toEqual([ofView, ofCall].map(answers));
  const again = await reviewCase(chain, stage, vault, "record-fields-swapped");
  expect(rehearsalOf(again, "succeeded").behaviour).toEqual(rehearsalOf(first, "succeeded").behaviour);
});

test("a call that can now be repeated is shown with the call before it, and replays as both", async () => {
  const locked = await deployFilled(chain, await codeOf(token, "base"), token);
  const [example] = finding(await reviewCase(chain, locked, token, "unlocked-twice"), "calls").examples;
  expect(example).toMatchObject({
    call: { method: "unlock", follows: { method: "unlock" } },
    before: { kind: "failure", text: expect.stringContaining("not your lock") },
    after: { kind: "value" },
  });

  const calls = [parseCallText(callOption(example.call)[1])];
  const { asked } = rehearsalOf(
    await reviewCase(chain, locked, token, "unlocked-twice", { calls }),
    "succeeded",
  ).behaviour;
  expect(asked).toMatchObject([{ call: example.call, before: example.before, after: example.after }]);
});

test("a large state is sampled in few requests, and its damage is found all the same", async () => {
  const large = await deployFilled(chain, await codeOf(vault, "base"), vault);
  const others = Array.from({ length: 3000 }, (_, index): [Uint8Array, Uint8Array] => [
    utf8Encode(index % 2 ? `\x01filler${index}` : `\x02\x0e\0\0\0user${10_000 + index}.near`),
    Uint8Array.from({ length: 33 }, (_, at) => (at === 1 ? 7 : 0)),
  ]);
  await chain.addRecords(large.account, others);
  let requests = 0;
  const result = await reviewCase(chain, large, vault, "prefix-shifted", {
    reader: watching(() => requests++),
  });

  expect(finding(result, "stored-data").level).toBe("warning");
  expect(requests).toBeLessThan(30);
  expect(rehearsalOf(result, "succeeded").behaviour.coverage).toMatchObject({
    wholeState: false,
    groups: expect.arrayContaining([expect.objectContaining({ name: "\\x01…", read: 0 })]),
  });
});

test("data that no call read is not checked, until a call of the reviewer's own reads it", async () => {
  const source = (release: number) => `import { near } from "near-sdk-js";
    export function init() { near.storageWrite("STATE", "{}"); near.storageWrite("secret", "41"); }
    export function release() { near.storageRead("STATE"); near.valueReturn("${release}"); }
    export function open() {
      if (JSON.parse(near.input()).word !== "ses" + "ame".toUpperCase()) throw new Error("wrong word");
      near.valueReturn(String(Number(near.storageRead("secret")) + ${release}));
    }`;
  const account = await chain.createAccount("safe");
  await chain.deploy(
    account,
    await buildInlineFixture(source(1).replace("export function init", "export function fill")),
    { method: "fill" },
  );
  const code = await buildInlineFixture(source(2).replace(/export function init.*/, ""));

  const blind = await review(chain, account, { code });
  expect(finding(blind, "stored-data")).toMatchObject({
    level: "skipped",
    title: expect.stringMatching(/^Not checked/),
  });
  expect(blind.verdict.coverage.join(" ")).toMatch(/Not exercised: open\..*Not read, so not checked: s…/);
  expect(finding(blind, "views").level).toBe("note");

  const told = await review(chain, account, { code, views: [{ method: "open", args: '{"word":"sesAME"}' }] });
  expect(finding(told, "views")).toMatchObject({
    level: "warning",
    detail: "open gives “43” instead of “42”.",
  });
});

test("a node that stops answering leaves every question open, and passes none", async () => {
  const reader = watching((params) => {
    if (field(params, "prefix_base64") === "") throw new AirlockError("RPC_FAILED", "The node went away.");
  });
  const result = await reviewCase(chain, stage, vault, "variant-appended", { reader });
  for (const id of ["access", "stored-data", "views", "calls"])
    expect(finding(result, id)).toMatchObject({
      level: "skipped",
      detail: expect.stringContaining("The node went away."),
    });
});

test.each([
  ["ping", { method: "ping", args: "{}", callerId: STRANGER, deposit: 0n }],
  [
    'a.near:pay+10={"to":"b:c=d+e"}',
    { method: "pay", args: '{"to":"b:c=d+e"}', callerId: "a.near", deposit: 10n },
  ],
  ["stage=0x00ff", { method: "stage", args: "0x00ff", callerId: STRANGER, deposit: 0n }],
  [
    'say={"text":"now \\" then later"} then a.near:ping',
    {
      ...{ method: "ping", args: "{}", callerId: "a.near", deposit: 0n },
      follows: { method: "say", args: '{"text":"now \\" then later"}', callerId: STRANGER, deposit: 0n },
    },
  ],
])("--call %s", (text, call) => {
  expect(parseCallText(text)).toEqual(call);
  expect(parseCallText(callOption(call)[1])).toEqual(call);
});

test.each([
  ["pay+1.5", /whole number/],
  ["pay={to:1}", /not JSON/],
  ["a.near:", /name of a method/],
  ["Not An Account:pay", /account/i],
])("--call %s is refused", (text, why) => {
  expect(() => parseCallText(text)).toThrow(why);
});
