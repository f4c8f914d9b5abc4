import { expect, test } from "vitest";
import { utf8Encode } from "@/lib/near/bytes";
import { parseJson } from "@/lib/near/json";
import { sha256Hex } from "@/lib/wasm/checksum";
import { errorCode, startBed } from "./bed";
import { emptyModule, type Governed, MIGRATE, padded } from "./governed";

// Contracts on chain hold these bytes, and are upgraded to code built from later releases of the library.
// If a test here fails, do not edit the records: give the layout a new version, and keep reading this one.

const { chain, govern, v1, maintainer, alice, bob, carol } = await startBed();
const [M, A, B, C] = [maintainer, alice, bob, carol].map(({ accountId }) => `"${accountId}"`);
const TIME = "1700000000000000000";
const MODULE_CHECKSUM = await sha256Hex(emptyModule());

const policy = (threshold: number) =>
  `{"maintainers":[${M}],"owners":[${A},${B},${C}],"cooldown":0,"threshold":${threshold},"rejections_needed":1,"expiry":null,"require_one_yocto":false}`;

const ENTRY = `{"proposed_at":${TIME},"kind":"code","id":0,"checksum":"${MODULE_CHECKSUM}","proposer":${M},"cooldown":0,"ready_at":"${TIME}","expires_at":null,"memo":null,"votes":[{"by":${B},"vote":"rejected","at":"${TIME}","reason":"No"}],"size":64,"init_call":null,"leaves_governance":false,"approvals":[],"rejections":[${B}],"accept_gas":"40006720000000","failed_attempts":[],"failed_attempt_count":0,"deploying":false,"index":0,"status":"rejected","closed_by":${B},"closed_at":"${TIME}","reason":"No","previous_checksum":null}`;

const POLICY_CHECKSUM = await sha256Hex(utf8Encode(policy(2)));

/** One closed proposal, an open one with a failed attempt, and an open policy change. */
async function released(code: Uint8Array, { deployingUntil = "null", version = 1 } = {}) {
  const times = `"proposed_at":"${TIME}","cooldown":0,"ready_at":"${TIME}","expires_at":null`;
  const proposal = `{"kind":"code","id":1,"checksum":"${await sha256Hex(code)}","proposer":${M},${times},"memo":"Hi","votes":[{"by":${A},"vote":"approved","at":"${TIME}","reason":null}],"size":${code.length},"init_call":{"method":"total_messages","args":"e30=","gas":"50000000000000"},"leaves_governance":false,"attempts":[{"by":${A},"at":"${TIME}"}],"attempt_count":1,"deploying_until":${deployingUntil}}`;
  const change = `{"kind":"policy","id":2,"checksum":"${POLICY_CHECKSUM}","proposer":${C},${times},"memo":null,"votes":[],"policy":${policy(2)}}`;
  return {
    "__airlock:code": Buffer.from(code),
    "__airlock:history:0": Buffer.from(ENTRY),
    "__airlock:index:0": Buffer.from("0"),
    "__airlock:state": Buffer.from(
      `{"version":${version},"policy":${policy(1)},"next_id":3,"history_length":1,"last_deployed_checksum":null,"proposal":${proposal},"policy_change":${change}}`,
    ),
  };
}

async function holding(records: Record<string, Buffer>): Promise<Governed> {
  const book = await govern();
  await chain.addRecords(
    book.account,
    Object.entries(records).map(([key, value]) => [utf8Encode(key), value]),
  );
  return book;
}

test("the library writes version 1", async () => {
  const book = await govern({ cooldown: 0 });
  await book.propose(emptyModule());
  await book.must(bob, "reject_update", { reason: "No" });
  const init_call = { ...MIGRATE, method: "total_messages", args: "e30=" };
  await book.call(alice, "accept_update", await book.propose(emptyModule(), { memo: "Hi", init_call }));
  await book.proposePolicy(carol, { threshold: 2 });

  const asText = (records: object) =>
    Object.entries(records)
      .filter(([key]) => key !== "STATE" && key !== "__airlock:setup")
      .map(([key, value]) => [key, value.toString("latin1").replace(/\b\d{19}\b/g, TIME)]);
  expect(asText(await book.storage())).toEqual(asText(await released(emptyModule())));
});

test("the library reads version 1, and carries on from it", async () => {
  const next = padded(v1);
  const book = await holding(await released(next));
  expect(await book.history()).toEqual([parseJson(ENTRY)]);
  expect(await book.view("get_update_history_entry", { proposal_id: 0 })).toEqual(parseJson(ENTRY));
  expect(await book.proposal()).toMatchObject({
    proposed_at: BigInt(TIME),
    approvals: [alice.accountId],
    failed_attempts: [{ by: alice.accountId, at: TIME }],
  });
  await book.must(bob, "accept_update_policy", { checksum: POLICY_CHECKSUM });
  await book.must(bob, "accept_update", { checksum: await sha256Hex(next), proposal_id: 1 });
  expect(await book.checksum()).toBe(await sha256Hex(next));
  expect((await book.propose(emptyModule())).proposal_id).toBe(3);
});

test("the library finishes an upgrade that version 1 started", async () => {
  const book = await holding(await released(v1, { deployingUntil: `"${TIME}"` }));
  await book.must(book.account, "on_update_deployed", utf8Encode('{"id":1,"attempt":1}'));
  expect((await book.history())[0]).toMatchObject({ id: 1, status: "deployed", closed_by: alice.accountId });
});

test("the library refuses to finish a deploy onto storage of a later version", async () => {
  const book = await holding(await released(v1, { deployingUntil: `"${TIME}"`, version: 2 }));
  const outcome = await book.call(book.account, "on_update_deployed", { id: 1, attempt: 1 });
  expect(errorCode(outcome)).toBe("ERR_UNSUPPORTED_STORAGE");
});
