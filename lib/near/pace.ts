import { type Allowance, countSince, inferAllowance, roomAt, type Sent } from "./allowance";
import type { Fault } from "./transport";
import type { Priority } from "./types";

/** One request, from when it may go until it ends. */
export interface Slot extends Sent {
  /** The number of refusals before it left. Its answer says nothing of a later one. */
  round: number;
}

/** A run of refusals that no answer has ended yet. */
export interface Refusal {
  sinceMs: number;
  rounds: number;
  /** Whether the node said that it limits, rather than merely not being reached. */
  said: boolean;
  /** Whether it named the wait. */
  asked: boolean;
  restsUntilMs: number;
}

interface Learnt extends Allowance {
  atMs: number;
  /** One blip must not slow a node that has no limit, so a first guess holds only lists back. */
  confirmed: boolean;
}

const MAX_IN_FLIGHT = 64;
const MAX_DOUBLINGS = 5;
/** A refusal that nobody has followed up for so long says nothing of the node now. */
const FORGOTTEN_MS = 60_000;
const MAX_REMEMBERED = 5000;
/** For so many of its windows a learnt limit holds reviews, and lists. Then the node is tried at full speed again. */
const HOLDS = { review: 5, list: 20 };
const LEAST_WINDOW_MS = { guessed: 1000, confirmed: 10_000 };
/** How much slower to go when a node refuses though its learnt limit was kept. */
const EASE_OFF = 1.25;
/** So many requests served before an explicit, lasting refusal are no blip. */
const CONVINCING = 10;

/** What one node has served and refused, and so when it can take another request. It reads no clock itself. */
export class Pace {
  refusal: Refusal | null = null;
  private readonly backoffMs: number;
  private readonly known: Allowance | null;
  private learnt: Learnt | null = null;
  /** Served or under way, oldest first. */
  private readonly sent: Slot[] = [];
  private round = 0;
  private inFlight = 0;
  private width = MAX_IN_FLIGHT;
  private recoveredAtMs = Number.NEGATIVE_INFINITY;

  constructor(backoffMs: number, known: Allowance | null = null) {
    this.backoffMs = backoffMs;
    this.known = known;
  }

  /** The allowance that a request at this priority is held to now. */
  allowance(priority: Priority, nowMs: number): Allowance | null {
    const { learnt } = this;
    if (!learnt || (priority !== "list" && !learnt.confirmed)) return this.known;
    const holdsMs =
      Math.max(learnt.windowMs, LEAST_WINDOW_MS[learnt.confirmed ? "confirmed" : "guessed"]) *
      HOLDS[priority === "list" ? "list" : "review"];
    return nowMs < learnt.atMs + holdsMs ? learnt : this.known;
  }

  /** The earliest time for a request, were none under way. */
  readyAt(priority: Priority, nowMs: number): number {
    const limits = [this.known, this.allowance(priority, nowMs)];
    const rooms = limits.map((limit) => (limit ? roomAt(limit, this.sent, priority) : 0));
    return Math.max(this.refusal?.restsUntilMs ?? 0, ...rooms);
  }

  /** After a refusal one request tries the node, and each answer lets one more go at a time. */
  isFull(priority: Priority): boolean {
    return this.inFlight >= this.width && (priority !== "signing" || this.refusal !== null);
  }

  sentSince(sinceMs: number): number {
    return countSince(this.sent, sinceMs);
  }

  start(priority: Priority, nowMs: number): Slot {
    if (this.refusal && nowMs - this.refusal.restsUntilMs > FORGOTTEN_MS) this.refusal = null;
    const slot = { atMs: nowMs, priority, round: this.round };
    if (this.sent.push(slot) > 2 * MAX_REMEMBERED) this.sent.splice(0, MAX_REMEMBERED);
    this.inFlight++;
    return slot;
  }

  /** It may have reached the node, but taught nothing. */
  abandon(slot: Slot): void {
    if (slot.round === this.round) this.inFlight--;
  }

  /** The node never served it. */
  withdraw(slot: Slot): void {
    this.abandon(slot);
    const at = this.sent.lastIndexOf(slot);
    if (at >= 0) this.sent.splice(at, 1);
  }

  served(slot: Slot): void {
    this.abandon(slot);
    if (slot.round !== this.round) return;
    this.width = Math.min(this.width + 1, MAX_IN_FLIGHT);
    // Had it been asked as soon as it had rested, it might have answered then.
    if (this.refusal) this.learn(this.refusal, Math.min(slot.atMs, this.refusal.restsUntilMs));
    this.refusal = null;
  }

  refused(slot: Slot, { limited, retryAfterMs }: Fault, nowMs: number): void {
    this.withdraw(slot);
    // Requests that were refused together are one refusal.
    const isNew = slot.round === this.round;
    if (!isNew && !this.refusal && !retryAfterMs) return;
    this.refusal ??= { sinceMs: slot.atMs, rounds: 0, said: false, asked: false, restsUntilMs: 0 };
    const { refusal } = this;
    if (isNew) {
      refusal.restsUntilMs = nowMs + this.backoffMs * 2 ** Math.min(refusal.rounds++, MAX_DOUBLINGS);
      refusal.asked = false;
      this.round++;
      this.inFlight = 0;
      this.width = 1;
    }
    refusal.said ||= limited === "said";
    refusal.asked ||= retryAfterMs !== undefined;
    refusal.restsUntilMs = Math.max(refusal.restsUntilMs, nowMs + (retryAfterMs ?? 0));
  }

  private learn({ sinceMs, rounds, said, asked }: Refusal, nowMs: number): void {
    // A connection that drops now and then is back at the first try.
    if (!said && rounds === 1) return;
    const before = this.sent.filter(({ atMs }) => atMs < nowMs);
    const earlier = this.allowance("list", sinceMs) === this.learnt ? this.learnt : null;
    const used = earlier ? countSince(before, sinceMs - earlier.windowMs) : 0;
    const explains = earlier && used >= 0.8 * earlier.requests && nowMs - sinceMs <= earlier.windowMs;
    const run = before.filter(({ atMs }) => atMs >= this.recoveredAtMs);
    const found = explains ? { ...earlier, requests: used } : inferAllowance(run, sinceMs, nowMs);
    this.recoveredAtMs = nowMs;
    if (!found) return;
    const wasKept = earlier?.confirmed && this.allowance("review", sinceMs) === earlier;
    const leastMs = wasKept && explains ? earlier.windowMs * EASE_OFF : 0;
    const convincing = said && (asked || rounds > 1) && found.requests >= CONVINCING;
    this.learnt = {
      ...found,
      windowMs: Math.max(found.windowMs, leastMs),
      atMs: nowMs,
      confirmed: earlier !== null || convincing,
    };
  }
}
