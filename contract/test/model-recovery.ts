// Whatever has happened, enough honest owners can still change the policy and upgrade.
import type { Game } from "./model-game";
import { type Kind, objectors } from "./reference-model";

const MOST_MOVES = 40;

/** `clings`: keeps a change open until it is rejected. The others open a new one at every turn. */
export type Tactic = "clings" | "replaces" | "withdraws";

/** One turn of an owner who wants no change but their own. */
export async function race(game: Game, racer: string, tactic: Tactic): Promise<void> {
  const { model } = game;
  const open = model.open.policy;
  const isOwn = open?.proposer === racer;
  if (isOwn && tactic === "clings" && open.votes.size === 0) return;
  if (open && (isOwn ? tactic === "withdraws" : !open.votes.has(racer)))
    await game.vote(racer, "reject", "policy");
  await game.proposePolicy(racer, model.rules);
}

/** Takes the owners' next step towards passing their ballot. */
async function advance(game: Game, kind: Kind, honest: string[]): Promise<void> {
  const { model } = game;
  const ballot = model.open[kind];
  const undecided = honest.slice(1, model.rules.threshold).find((owner) => !ballot?.votes.get(owner));
  if (undecided) await game.vote(undecided, "approve", kind);
  else if (ballot && model.nowMs < ballot.readyAtMs) await game.wait();
  else await game.vote(honest[0] as string, "accept", kind);
}

async function within(goal: string, isDone: () => boolean, move: () => Promise<void>): Promise<void> {
  for (let moves = 0; !isDone(); moves++) {
    if (moves === MOST_MOVES) throw new Error(`The honest owners could not ${goal}.`);
    await move();
  }
}

/** The racer moves before each of their transactions, after they have read the ballot that it names. */
async function takeOver(game: Game, honest: string[], interfere: () => Promise<void>): Promise<void> {
  const { model } = game;
  const leader = honest[0] as string;
  const rules = { ...model.rules, maintainers: [leader], owners: honest, threshold: 1, rejections_needed: 1 };
  let wasRefused = false;
  await within(
    "change the policy",
    () => model.rules === rules,
    async () => {
      const seen = model.open.policy;
      await interfere();
      if (model.open.policy?.rules === rules) return advance(game, "policy", honest);
      const silent = seen && honest.slice(1).find((owner) => !objectors(model, seen).includes(owner));
      if (wasRefused && silent) await game.vote(silent, "reject", "policy", { id: seen.id });
      wasRefused = !(wasRefused && silent) && (await game.proposePolicy(leader, rules)) !== null;
    },
  );
}

export async function recover(game: Game, racer: string, tactic: Tactic): Promise<void> {
  const { model } = game;
  const { owners, threshold, rejections_needed } = model.rules;
  const others = owners.filter((owner) => owner !== racer);
  // A policy under which one owner decides or vetoes alone promises nothing against them.
  const isRaced =
    owners.includes(racer) && threshold > 1 && rejections_needed > 1 && others.length >= threshold;
  const honest = isRaced ? others : owners;
  if (honest.length < threshold) return game.count("too few listed owners to recover");

  game.count(isRaced ? "recovered against a racer" : "recovered");
  if (model.app.damage) game.count(`recovered from a broken state, ${model.build}`);
  await takeOver(game, honest, async () => (isRaced ? race(game, racer, tactic) : undefined));
  await game.proposeCode(honest[0] as string, "hooked", true);
  await within(
    "upgrade",
    () => model.closed.at(-1)?.status === "deployed",
    () => advance(game, "code", honest),
  );
}
