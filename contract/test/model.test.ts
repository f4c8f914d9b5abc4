import fc from "fast-check";
import { expect, test } from "vitest";
import { sha256Hex } from "@/lib/wasm/checksum";
import { buildClub } from "./app";
import { startBed } from "./bed";
import { emptyModule, ids } from "./governed";
import { type Builds, DAY_MS, type Game, startGame, type Tally } from "./model-game";
import { race, recover } from "./model-recovery";
import { inVm, onChain } from "./model-stage";
import { type Build, holds, type Kind, type Model, type Rules } from "./reference-model";

// AIRLOCK_MODEL_SEED plays other sequences, and AIRLOCK_MODEL_STEPS more of them.
const SEED = Number(process.env.AIRLOCK_MODEL_SEED ?? 1);
const STEPS_IN_VM = Number(process.env.AIRLOCK_MODEL_STEPS ?? 1500);
const STEPS_ON_CHAIN = 150;
const SEQUENCE_STEPS = 60;

const { chain, team, maintainer, alice, bob, carol, stranger } = await startBed();
const people = ids(maintainer, alice, bob, carol, stranger);
const racer = carol.accountId;

const withChecksum = async (code: Uint8Array) => ({ code, checksum: await sha256Hex(code) });
const builds: Builds = {
  plain: await withChecksum(await buildClub("plain")),
  hooked: await withChecksum(await buildClub("hooked")),
  empty: await withChecksum(emptyModule()),
};

const FIRST_RULES: Rules = {
  maintainers: ids(maintainer),
  owners: ids(alice, bob, carol),
  cooldown: DAY_MS / 2,
  threshold: 2,
  rejections_needed: 2,
  expiry: 3 * DAY_MS,
};

const members = (...pool: Parameters<typeof ids>) => fc.subarray(ids(...pool), { minLength: 1 });
const anyRules: fc.Arbitrary<Rules> = fc.record({
  maintainers: members(maintainer, alice, carol),
  owners: fc.oneof(members(alice, bob, carol, maintainer), fc.constant(ids(alice, bob, carol))),
  cooldown: fc.constantFrom(DAY_MS / 2, (3 * DAY_MS) / 2),
  threshold: fc.constantFrom(1, 2, 2, 3),
  rejections_needed: fc.constantFrom(1, 2, 2),
  expiry: fc.constantFrom(null, DAY_MS, 3 * DAY_MS),
});

const weighted = <T extends string>(weights: Record<T, number>) =>
  fc.constantFrom(
    ...Object.entries<number>(weights).flatMap(([value, weight]) => Array(weight).fill(value) as T[]),
  );

const anyTactic = fc.constantFrom("clings" as const, "replaces" as const, "withdraws" as const);
const anyStep = fc.record({
  verb: weighted({ wait: 8, propose: 6, approve: 10, accept: 12, revoke: 2, reject: 4, write: 2, race: 1 }),
  kind: weighted<Kind>({ code: 3, policy: 2 }),
  /** Most steps are by someone with the role, or few sequences would get as far as a deploy. */
  signer: weighted({ inRole: 4, anyone: 1 }),
  who: fc.nat(59),
  mistake: weighted({ none: 14, id: 1, checksum: 1 }),
  build: weighted<Build>({ hooked: 3, plain: 1, empty: 2 }),
  repairs: fc.boolean(),
  rules: anyRules,
  app: fc.record({
    guardians: fc.subarray(ids(maintainer, stranger)),
    damage: fc.constantFrom(null, null, "guardians" as const, "queue" as const, "all" as const),
  }),
  tactic: anyTactic,
});
type Step = typeof anyStep extends fc.Arbitrary<infer T> ? T : never;

function play(game: Game, step: Step): Promise<unknown> {
  const { verb, kind } = step;
  if (verb === "wait") return game.wait();
  if (verb === "write") return game.writeState(stranger.accountId, step.app);
  if (verb === "race") return race(game, racer, step.tactic);
  const role = verb === "propose" && kind === "code" ? "maintainers" : "owners";
  const candidates = people.filter((id) => step.signer === "anyone" || holds(game.model, role, id));
  const by = candidates[step.who % candidates.length];
  if (verb !== "propose") {
    const wrong = { none: {}, id: { id: game.model.nextId }, checksum: { checksum: "0".repeat(64) } };
    return game.vote(by, verb, kind, wrong[step.mistake]);
  }
  return kind === "code"
    ? game.proposeCode(by, step.build, step.repairs)
    : game.proposePolicy(by, step.rules);
}

const anySequence = fc.record({
  build: weighted<Build>({ hooked: 3, plain: 1 }),
  steps: fc.array(anyStep, { minLength: SEQUENCE_STEPS, maxLength: SEQUENCE_STEPS }),
  tactic: anyTactic,
});

/** Plays whole sequences, each on a new contract and each ending in a recovery, until it has taken enough steps. */
async function playSequences(open: typeof inVm, leastSteps: number, firstSeed: number): Promise<Tally> {
  const tally: Tally = { steps: 0 };
  for (let seed = firstSeed; tally.steps < leastSteps; seed++) {
    const [{ build, steps, tactic }] = fc.sample(anySequence, { seed, numRuns: 1, unbiased: true });
    const model: Model = {
      ...{ nowMs: 0, nextId: 0, rules: FIRST_RULES, open: { code: null, policy: null }, closed: [] },
      ...{
        build,
        liveChecksum: builds[build].checksum,
        app: { guardians: [], damage: null },
        grudges: new Map(),
      },
    };
    const game = startGame(await open(builds[build].code, FIRST_RULES), model, builds, tally);
    try {
      for (const step of steps) await play(game, step);
      await recover(game, racer, tactic);
      await game.end();
    } catch (cause) {
      throw new Error(`The sequence of AIRLOCK_MODEL_SEED=${seed} fails.`, { cause });
    }
  }
  return tally;
}

test("random sequences of signed transactions agree with the model", async () => {
  const tally = await playSequences((...args) => onChain(chain, team, ...args), STEPS_ON_CHAIN, SEED);
  expect(Object.keys(tally)).toEqual(expect.arrayContaining(["deployed", "applied"]));
});

test("so do many more in the VM, and honest owners recover from each", {
  timeout: 400 * STEPS_IN_VM,
}, async () => {
  const tally = await playSequences(inVm, STEPS_IN_VM, SEED);
  if (process.env.AIRLOCK_MODEL_STEPS) console.table(tally);
  // Agreement means little unless the sequences reached every way in which a proposal can fare.
  expect(Object.keys(tally)).toEqual(
    expect.arrayContaining([
      ...["deployed", "applied", "rejected", "withdrawn", "replaced", "expired", "rolled back"],
      ...["ERR_TOO_EARLY", "ERR_EXPIRED", "ERR_NOT_ENOUGH_APPROVALS", "ERR_NOT_OWNER", "ERR_NOT_MAINTAINER"],
      ...["ERR_POLICY_CHANGE_PENDING", "ERR_STATE_CHECK_FAILED", "ERR_LOCKOUT"],
      ...["recovered against a racer", "recovered from a broken state, hooked"],
    ]),
  );
});
