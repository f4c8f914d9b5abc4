import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonBytes } from "@/lib/near/json";
import { sha256Hex } from "@/lib/wasm/checksum";
import { errorCode, startBed } from "./bed";
import { emptyModule, type Governed, ids, type Json, padded } from "./governed";
import { type Kind, type Model, propose, type Rules, vote, voters } from "./reference-model";

// Set AIRLOCK_MODEL_SEED to play other sequences.
const SEED = Number(process.env.AIRLOCK_MODEL_SEED ?? 1);
const RUNS = 4;
const STEPS = 150;
const TIMEOUT_MS = 600_000;

const { chain, govern, v1, maintainer, alice, bob, carol, stranger } = await startBed();
const people = [maintainer, alice, bob, carol, stranger];

// Time passes in whole days and every deadline is at midday, so the chain's own few seconds decide nothing.
const DAY_MS = 86_400_000;
const members = (pool: typeof people) => fc.subarray(ids(...pool), { minLength: 1 });
const anyRules: fc.Arbitrary<Rules> = fc.record({
  maintainers: members([maintainer, alice]),
  owners: fc.oneof(members([alice, bob, carol, maintainer]), fc.constant(ids(alice, bob, carol))),
  cooldown: fc.constantFrom(DAY_MS / 2, (3 * DAY_MS) / 2),
  threshold: fc.constantFrom(1, 2, 2, 3),
  rejections_needed: fc.constantFrom(1, 2),
  expiry: fc.constantFrom(null, DAY_MS, 3 * DAY_MS),
});

const weighted = <T>(weights: [T, number][]) =>
  fc.constantFrom(...weights.flatMap(([value, weight]) => Array<T>(weight).fill(value)));

const anyStep = fc.record({
  verb: weighted([
    ["wait", 4],
    ["propose", 3],
    ["approve", 5],
    ["accept", 6],
    ["revoke", 1],
    ["reject", 2],
  ] as const),
  kind: weighted<Kind>([
    ["code", 3],
    ["policy", 2],
  ]),
  /** Most steps are by someone with the role, or few sequences would get as far as a deploy. */
  inRole: weighted([
    [true, 4],
    [false, 1],
  ]),
  who: fc.integer({ min: 0, max: 59 }),
  mistake: weighted([
    [null, 14],
    ["id", 1],
    ["checksum", 1],
  ]),
  runs: weighted([
    [true, 2],
    [false, 1],
  ]),
  rules: anyRules,
});
type Step = typeof anyStep extends fc.Arbitrary<infer T> ? T : never;

const METHODS = {
  code: {
    approve: "approve_update",
    revoke: "revoke_update_approval",
    accept: "accept_update",
    reject: "reject_update",
  },
  policy: {
    approve: "approve_update_policy",
    revoke: "revoke_update_policy_approval",
    accept: "accept_update_policy",
    reject: "reject_update_policy",
  },
};

/** Plays a step on the chain and on the model, and gives the result, on which they must agree. */
async function play(book: Governed, model: Model, step: Step): Promise<string | null> {
  const { verb, kind } = step;
  if (verb === "wait") {
    model.nowMs += DAY_MS;
    await chain.fastForward(DAY_MS / 1000);
    return null;
  }
  const role = verb === "propose" && kind === "code" ? model.rules.maintainers : model.rules.owners;
  const candidates = step.inRole ? people.filter(({ accountId }) => role.includes(accountId)) : people;
  const signer = candidates[step.who % candidates.length];
  const check = async (expected: string | null, method: string, args: unknown) => {
    const actual = errorCode(await book.call(signer, method, args));
    expect(actual === "The contract has no such method." ? "rolled back" : actual, method).toBe(expected);
    return expected;
  };

  if (verb !== "propose") {
    const open = model.open[kind] ?? { id: 0, checksum: "none" };
    const id = open.id + (step.mistake === "id" ? 1 : 0);
    const checksum = step.mistake === "checksum" ? "0".repeat(64) : open.checksum;
    const expected = vote(model, kind, signer.accountId, verb, { id, checksum });
    return check(expected, METHODS[kind][verb], { proposal_id: id, checksum });
  }
  if (kind === "code") {
    const code = step.runs ? padded(v1, v1.length + 16 + (step.who % 3)) : emptyModule();
    const subject = { checksum: await sha256Hex(code), runs: step.runs };
    return check(propose(model, kind, signer.accountId, subject), "propose_update_raw", code);
  }
  const policy = { ...step.rules, require_one_yocto: false };
  const subject = { checksum: await sha256Hex(jsonBytes(policy)), rules: step.rules };
  return check(propose(model, kind, signer.accountId, subject), "propose_update_policy", { policy });
}

/** Gives the history, oldest first, once it has checked that the earlier one is still how it begins. */
async function expectAgreement(book: Governed, model: Model, earlier: Json[]): Promise<Json[]> {
  const status = await book.view("get_update_status");
  expect(status.policy).toMatchObject(model.rules);
  for (const [actual, ballot] of [
    [status.proposal, model.open.code],
    [status.policy_change, model.open.policy],
  ]) {
    const votes = (names: string[]) => [...names].sort();
    expect(
      actual && [
        actual.id,
        actual.checksum,
        votes(actual.approvals),
        votes(actual.rejections),
        actual.failed_attempt_count ?? 0,
      ],
    ).toEqual(
      ballot && [
        ballot.id,
        ballot.checksum,
        votes(voters(ballot, true)),
        votes(voters(ballot, false)),
        ballot.failures,
      ],
    );
  }

  const history = (await book.view("get_update_history", { limit: 100 })).reverse();
  expect(history).toMatchObject(model.closed);
  expect(history.slice(0, earlier.length)).toEqual(earlier);

  const account = await book.read();
  expect(account.checksum).toBe(model.liveChecksum);
  // Beside the live and the staged code there are only small records, so a guest book left behind would show.
  const records = account.storageBytes - v1.length - (status.proposal?.size ?? 0);
  expect(records).toBeLessThan(4000 + 1500 * history.length);
  return history;
}

test(`random sequences agree with the model (seed ${SEED})`, { timeout: TIMEOUT_MS }, async () => {
  const seen = new Set<string | null>();
  const sequences = fc.array(anyStep, { minLength: STEPS, maxLength: STEPS });
  const property = fc.asyncProperty(sequences, async (steps) => {
    const rules = {
      maintainers: ids(maintainer),
      owners: ids(alice, bob, carol),
      cooldown: DAY_MS / 2,
      threshold: 2,
      rejections_needed: 2,
      expiry: 3 * DAY_MS,
    };
    const book = await govern(rules);
    const open = { code: null, policy: null };
    const model: Model = { nowMs: 0, rules, liveChecksum: await sha256Hex(v1), nextId: 0, open, closed: [] };
    let history: Json[] = [];
    for (const step of steps) {
      const result = await play(book, model, step);
      seen.add(result);
      // Whatever a refusal had changed would still show at the next look.
      if (!result?.startsWith("ERR_") && step.verb !== "wait")
        history = await expectAgreement(book, model, history);
    }
    await expectAgreement(book, model, history);
    for (const { status } of model.closed) seen.add(status);
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS, unbiased: true, endOnFailure: true });

  // Agreement means little unless the sequences reached every way in which a proposal can fare.
  expect([...seen]).toEqual(
    expect.arrayContaining([
      ...["deployed", "applied", "rejected", "withdrawn", "replaced", "expired", "rolled back"],
      ...["ERR_TOO_EARLY", "ERR_EXPIRED", "ERR_NOT_ENOUGH_APPROVALS", "ERR_NOT_OWNER", "ERR_NOT_MAINTAINER"],
    ]),
  );
});
