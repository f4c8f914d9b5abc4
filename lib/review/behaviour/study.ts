import { TGAS } from "@/lib/near/units";
import { STRANGER } from "./call-request";
import type { Exploration } from "./explore";
import type { Lab } from "./lab";
import type { CallRequest } from "./model";
import { foundBy, type Side, type Trial } from "./trial";
import { interleave } from "./values";

const MAX_PAIRS = { view: 32, call: 24 };
const MAX_REFUSALS = 10;
const FETCHES_TO_FOLLOW = 6;
/** A method's calls are repeated on the other side until they have burnt this much. */
const GAS_TO_FOLLOW = 600n * TGAS;

/** One call on both sides. */
export interface Pair {
  old: Trial;
  next: Trial;
}

/** All that was seen of one method. */
export interface Study {
  method: string;
  kind: Exploration["kind"];
  presence: "both" | "new" | "removed";
  pairs: Pair[];
}

export function callName({ method, callerId, deposit, args }: CallRequest): string {
  return `${callerId} ${method} ${deposit} ${args}`;
}

/** Calls that went different ways take turns, so that the cut leaves out only more of the same. */
function varied({ trials }: Exploration): Trial[] {
  const ways = new Map<string, Trial[]>();
  for (const trial of trials) {
    const { status, failure, call } = trial;
    const way = JSON.stringify([
      status,
      failure?.message.replace(/\d+/g, ""),
      foundBy(trial).slice(0, 3),
      call.callerId,
    ]);
    ways.set(way, [...(ways.get(way) ?? []), trial]);
  }
  const all = interleave([...ways.values()]);
  const ok = all.filter(({ status }) => status === "ok");
  // A guard that has gone shows in the stranger's calls, so those come first.
  const isStrangers = ({ call }: Trial): number => Number(call.callerId === STRANGER);
  const failed = all
    .filter(({ status }) => status !== "ok")
    .sort((a, b) => isStrangers(b) - isStrangers(a))
    .slice(0, MAX_REFUSALS);
  // Twice as many of those that worked.
  return interleave([ok.filter((_, at) => at % 2 === 0), failed, ok.filter((_, at) => at % 2 === 1)]);
}

/** Repeats on the other side the calls that exploring one side has found. */
export async function pairUp(lab: Lab, explored: Side, exploration: Exploration): Promise<Pair[]> {
  const other = explored === lab.old ? lab.next : lab.old;
  const pairs: Pair[] = [];
  let gasLeft = GAS_TO_FOLLOW;
  for (const trial of varied(exploration).slice(0, MAX_PAIRS[exploration.kind])) {
    if (gasLeft <= 0n) break;
    let twin = await lab.run(other, trial.call, { fetches: FETCHES_TO_FOLLOW });
    // Only the protocol's own limit can tell a call that has grown dear from one that never ends.
    if (twin.failure?.kind === "gas" && trial.status === "ok")
      twin = await lab.run(other, trial.call, { unsparing: true });
    gasLeft -= twin.gasBurnt;
    if (twin.status !== "unknown")
      pairs.push(other === lab.next ? { old: trial, next: twin } : { old: twin, next: trial });
  }
  return pairs;
}

/** The pair whose call is quickest to read. A call without arguments, where others have some, is a poor example. */
export function shortest(pairs: Pair[]): Pair | undefined {
  const length = ({ old: { call } }: Pair): number =>
    (call.callerId !== null && call.args === "{}" ? 1000 : call.args.length) +
    (call.deposit > 0n ? `${call.deposit}`.length : 0);
  return pairs.toSorted((a, b) => length(a) - length(b))[0];
}
