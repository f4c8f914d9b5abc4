import { expect } from "vitest";
import { utf8Encode } from "@/lib/near/bytes";
import { jsonBytes } from "@/lib/near/json";
import { sha256Hex } from "@/lib/wasm/checksum";
import { clubState, REPAIR } from "./app";
import { errorCode } from "./bed";
import { type Json, rawUpload } from "./governed";
import type { Stage } from "./model-stage";
import type { AppState, Build, Kind, Model, Result, Rules, Verb } from "./reference-model";
import * as reference from "./reference-model";

// Time passes in whole days and every deadline is at midday, so the chain's own few seconds decide nothing.
export const DAY_MS = 86_400_000;

export type Builds = Record<Build, { code: Uint8Array; checksum: string }>;
/** How often each result, status and turn of events came about. */
export type Tally = Record<string, number>;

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

function expectBallot(model: Model, actual: Json, kind: Kind): void {
  const ballot = model.open[kind];
  const sorted = (...lists: string[][]) => lists.map((names) => [...names].sort());
  const { id, checksum, approvals, rejections, objections = [], failed_attempt_count = 0 } = actual ?? {};
  expect(actual && [id, checksum, failed_attempt_count, sorted(approvals, rejections, objections)]).toEqual(
    ballot && [
      ballot.id,
      ballot.checksum,
      ballot.failures,
      sorted(
        reference.voters(model, ballot, true),
        reference.voters(model, ballot, false),
        kind === "policy" ? reference.objectors(model, ballot) : [],
      ),
    ],
  );
}

/** Each move is played on the stage and on the model, which must agree on its result and on what it leaves. */
export function startGame(stage: Stage, model: Model, builds: Builds, tally: Tally) {
  /** Oldest first, each entry as it was when first seen. */
  const history: Json[] = [];
  const count = (what: string): void => {
    tally[what] = (tally[what] ?? 0) + 1;
  };

  async function readHistory(from: number): Promise<Json[]> {
    const entries: Json[] = [];
    for (let before = model.closed.length; before > from; before -= 100) {
      entries.push(
        ...(await stage.view("get_update_history", { before, limit: Math.min(before - from, 100) })),
      );
    }
    return entries.reverse();
  }

  async function expectAgreement(): Promise<void> {
    const status = await stage.view("get_update_status");
    expect(status).toMatchObject({ policy: model.rules, history_length: model.closed.length });
    expectBallot(model, status.proposal, "code");
    expectBallot(model, status.policy_change, "policy");
    const entries = await readHistory(history.length);
    expect(entries).toMatchObject(model.closed.slice(history.length));
    history.push(...entries);
    for (const entry of entries) count(entry.status);

    const account = await stage.read();
    expect(account.checksum).toBe(model.liveChecksum);
    // Beside the live and the staged code there are only small records, so code left behind would show.
    const records = account.storageBytes - builds[model.build].code.length - (status.proposal?.size ?? 0);
    expect(records).toBeLessThan(5000 + 1500 * history.length);
  }

  async function send(expected: Result, by: string, method: string, args: unknown): Promise<Result> {
    const outcome = await stage.call(by, method, args);
    const actual = errorCode(outcome);
    expect(actual === "The contract has no such method." ? "rolled back" : actual, method).toBe(expected);
    count("steps");
    if (expected) count(expected);
    // Whatever a refusal had changed would still show at the next look.
    if (outcome.receipts[0]?.failure === null) await expectAgreement();
    return expected;
  }

  return {
    model,
    count,
    async wait(): Promise<void> {
      count("steps");
      model.nowMs += DAY_MS;
      await stage.wait(DAY_MS);
    },
    writeState(by: string, app: AppState): Promise<Result> {
      model.app = app;
      const { guardians, damage } = app;
      const state =
        damage === "all" ? utf8Encode("{") : clubState({ guardians, ...(damage && { [damage]: null }) });
      return send(null, by, "write_state", state);
    },
    proposeCode(by: string, build: Build, repairs: boolean): Promise<Result> {
      const { code, checksum } = builds[build];
      const expected = reference.propose(model, "code", by, { checksum, build, repairs });
      return send(expected, by, "propose_update_raw", rawUpload(code, repairs ? REPAIR : undefined));
    },
    async proposePolicy(by: string, rules: Rules): Promise<Result> {
      const { maintainers, owners, cooldown, threshold, rejections_needed, expiry } = rules;
      const policy = {
        maintainers,
        owners,
        cooldown,
        threshold,
        rejections_needed,
        expiry,
        require_one_yocto: false,
      };
      const expected = reference.propose(model, "policy", by, {
        checksum: await sha256Hex(jsonBytes(policy)),
        rules,
      });
      return send(expected, by, "propose_update_policy", { policy });
    },
    /** Names the open ballot, but for what `wrong` gives. */
    vote(
      by: string,
      verb: Verb,
      kind: Kind,
      wrong: { id?: number; checksum?: string } = {},
    ): Promise<Result> {
      const { id = 0, checksum = "none" } = { ...model.open[kind], ...wrong };
      const expected = reference.vote(model, kind, by, verb, { id, checksum });
      return send(expected, by, METHODS[kind][verb], { [id % 2 ? "id" : "proposal_id"]: id, checksum });
    },
    async end(): Promise<void> {
      await expectAgreement();
      expect(await readHistory(0)).toEqual(history);
    },
  };
}

export type Game = ReturnType<typeof startGame>;
