import {
  assert,
  call,
  initialize,
  LookupMap,
  NearBindgen,
  NearPromise,
  near,
  UnorderedMap,
  UnorderedSet,
  view,
} from "near-sdk-js";

const STAGES = { Draft: 0, Shown: 1, Sold: 2 };

/** Works of art, with a set for each owner, and arguments that are objects and lists. */
@NearBindgen({ requireInit: true })
export class Gallery {
  curators = [];
  commission = 300;
  serial = 100;
  works = new UnorderedMap("w");
  owned = new LookupMap("o");
  bids = new LookupMap("i");

  @initialize({ privateFunction: true })
  start({ settings }) {
    this.curators = settings.curators;
  }

  setOf(account) {
    return this.owned.get(account, {
      reconstructor: UnorderedSet.reconstruct,
      defaultValue: new UnorderedSet(`own:${account}:`),
    });
  }

  curator() {
    assert(this.curators.includes(near.predecessorAccountId()), "curators only");
  }

  @call({ payableFunction: true })
  submit({ work }) {
    assert(near.attachedDeposit() >= 10n ** 21n, "attach 0.001 NEAR");
    assert(work.title.length > 0 && work.reserve > 0, "a work needs a title and a reserve");
    const [id, artist] = [String(this.serial++), near.predecessorAccountId()];
    this.works.set(id, { artist, title: work.title, reserve: work.reserve, stage: STAGES.Draft });
    const set = this.setOf(artist);
    set.set(id);
    this.owned.set(artist, set);
    return id;
  }

  @call({})
  show({ work_ids }) {
    this.curator(); // show
    for (const id of work_ids.values()) {
      const work = this.works.get(id);
      assert(work, "no such work");
      this.works.set(id, { ...work, stage: STAGES.Shown });
    }
  }

  @call({ payableFunction: true })
  bid({ work_id }) {
    const work = this.works.get(work_id);
    assert(work?.stage === STAGES.Shown, "not on show");
    const last = this.bids.get(work_id);
    assert(near.attachedDeposit() > BigInt(last?.amount ?? work.reserve), "bid more");
    this.bids.set(work_id, { bidder: near.predecessorAccountId(), amount: String(near.attachedDeposit()) });
    if (last) return NearPromise.new(last.bidder).transfer(BigInt(last.amount));
  }

  @call({})
  settle({ work_id }) {
    const [work, best] = [this.works.get(work_id), this.bids.get(work_id)];
    assert(best && work.artist === near.predecessorAccountId(), "cannot settle");
    this.works.set(work_id, { ...work, stage: STAGES.Sold });
    this.bids.remove(work_id);
    return NearPromise.new(work.artist).transfer(
      (BigInt(best.amount) * BigInt(10_000 - this.commission)) / 10_000n,
    );
  }

  @call({})
  set_commission({ points }) {
    this.curator();
    this.commission = points;
  }

  @view({})
  works_of({ artist }) {
    return this.setOf(artist).toArray();
  }

  @view({})
  describe({ work_ids }) {
    return work_ids.map((id) => {
      const work = this.works.get(id);
      return work && { title: work.title, stage: Object.keys(STAGES)[work.stage] };
    });
  }
  // new method
}
