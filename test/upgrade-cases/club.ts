import { initializePolicy, updatable } from "near-airlock/contract";
import { call, initialize, LookupMap, NearBindgen, near, UnorderedSet, Vector, view } from "near-sdk-js";

export * from "near-airlock/contract/methods";

function demand(condition, code) {
  if (!condition) throw new Error(code);
}

/** Members pay dues, table motions and vote on them. */
@NearBindgen({ requireInit: true })
export class Club {
  rules = { chair: "", quorum: 2, open: true };
  pot = 0n;
  members = new UnorderedSet("people");
  dues = new LookupMap("d");
  motions = new Vector("q");
  ballots = new LookupMap("b");

  @initialize({})
  found({ policy, chair }) {
    initializePolicy(policy);
    this.rules.chair = chair;
  }

  @call({ payableFunction: true })
  join() {
    const me = near.predecessorAccountId();
    demand(this.rules.open, "CLOSED");
    demand(near.attachedDeposit() >= 250n, "DUES_TOO_LOW");
    this.members.set(me);
    this.dues.set(me, { paid: near.attachedDeposit().toString(), strikes: 0 });
    this.pot += near.attachedDeposit();
  }

  @call({})
  table({ wording, budget = 0 }) {
    demand(this.members.contains(near.predecessorAccountId()), "E_MEMBER"); // table
    this.motions.push({ wording, budget, ayes: 0, noes: 0 });
    return this.motions.length - 1;
  }

  @call({})
  cast({ motion, aye }) {
    const me = near.predecessorAccountId();
    demand(this.members.contains(me), "E_MEMBER");
    const record = this.motions.get(motion);
    demand(record, "E_MOTION");
    demand(!this.ballots.containsKey(`${motion}/${me}`), "E_TWICE");
    this.ballots.set(`${motion}/${me}`, Boolean(aye));
    record[aye ? "ayes" : "noes"]++;
    this.motions.replace(motion, record);
  }

  @call({})
  strike({ culprit }) {
    demand(near.predecessorAccountId() === this.rules.chair, "E_CHAIR"); // strike
    const record = this.dues.get(culprit);
    demand(record, "E_UNKNOWN");
    this.dues.set(culprit, { ...record, strikes: record.strikes + 1 });
  }

  @call({})
  amend({ quorum }) {
    demand(near.predecessorAccountId() === this.rules.chair, "E_CHAIR");
    this.rules.quorum = quorum;
  }

  @view({})
  standing({ person }) {
    return this.dues.get(person);
  }

  @view({})
  agenda({ first = 0, count = 20 }) {
    return this.motions.toArray().slice(first, first + count);
  }

  @view({})
  roll() {
    return this.members.toArray();
  }

  @view({})
  treasury() {
    return this.pot.toString();
  }
  // new method
}

updatable(Club);
