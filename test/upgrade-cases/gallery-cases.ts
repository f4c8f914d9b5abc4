import { type Family, jsMigration, newMethod } from "./family";

const FEE = 10n ** 21n;

export const gallery: Family = {
  source: "gallery.ts",
  init: ({ owner }) => ["start", { settings: { curators: [owner] } }],
  seed: () => [
    ["ann", "submit", { work: { title: "Dusk", reserve: 5000 } }, FEE],
    ["ann", "submit", { work: { title: "Noon", reserve: 700 } }, FEE],
    ["bob", "submit", { work: { title: "Tide", reserve: 90 } }, FEE],
    ["owner", "show", { work_ids: ["100", "102"] }],
    ["owner", "set_commission", { points: 450 }],
    ["cat", "bid", { work_id: "100" }, 80_000n],
  ],
  bad: {
    "stage-inserted": [["Shown: 1, Sold: 2", "Judged: 1, Shown: 2, Sold: 3"]],
    "bids-orphaned": [jsMigration('this.bids = new LookupMap("bid");')],
    "sets-orphaned": [jsMigration('this.owned = new LookupMap("mine");')],
    "serial-reset": [jsMigration("this.serial = 100;")],
    "commission-reset": [jsMigration("this.commission = 300;")],
    "unit-changed": [
      ["BigInt(10_000 - this.commission)) / 10_000n", "BigInt(1000 - this.commission)) / 1000n"],
    ],
    "bid-field-renamed": [
      ["{ bidder: near", "{ from: near"],
      ["last.bidder", "last.from"],
    ],
    "list-guard-removed": [["this.curator(); // show", ""]],
    "artist-check-removed": [["best && work.artist === near.predecessorAccountId()", "best"]],
    "init-opened": [["@initialize({ privateFunction: true })", "@call({})"]],
    "nested-argument-renamed": [["work.title.length > 0", "work.name.length > 0"]],
    "refund-dropped": [["if (last) return NearPromise.new(last.bidder).transfer(BigInt(last.amount));", ""]],
  },
  good: {
    "stage-appended": [["Sold: 2", "Sold: 2, Withdrawn: 3"]],
    "view-gains-field": [["{ title: work.title, stage:", "{ artist: work.artist, title: work.title, stage:"]],
    "unit-migrated": [
      ["BigInt(10_000 - this.commission)) / 10_000n", "BigInt(100_000 - this.commission)) / 100_000n"],
      ["this.commission = points;", "this.commission = points * 10;"],
      jsMigration("this.commission *= 10;"),
    ],
    "artist-may-not-bid": [
      [
        '"not on show");',
        '"not on show"); assert(work.artist !== near.predecessorAccountId(), "your own work");',
      ],
    ],
    "curators-managed": [
      newMethod("@call({}) add_curator({ account_id }) { this.curator(); this.curators.push(account_id); }"),
    ],
    "retitle-added": [
      newMethod(`@call({}) retitle({ work_id, title }) {
        const work = this.works.get(work_id);
        assert(work?.artist === near.predecessorAccountId(), "not yours");
        this.works.set(work_id, { ...work, title });
      }`),
    ],
  },
};
