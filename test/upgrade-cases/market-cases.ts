import { type Edit, type Family, newMethod as method, jsMigration as migrate } from "./family";

const field = (text: string): Edit => ["// new field", text];

/** The SDK cannot load a state that lacks a collection, so its migration writes the record itself. */
const collection = (name: string, prefix: string): Edit[] => [
  field(`${name} = new LookupMap("${prefix}");`),
  [
    "const VERSION",
    `export function migrate() {
      assert(near.predecessorAccountId() === near.currentAccountId(), "private");
      const state = { ...JSON.parse(near.storageRead("STATE")), ${name}: new LookupMap("${prefix}") };
      near.storageWrite("STATE", JSON.stringify(state));
    }
    const VERSION`,
  ],
];

export const market: Family = {
  source: "market.ts",
  init: ({ owner }) => ["init", { owner }],
  seed: ({ bob, cat }) => [
    ["owner", "configure", { fee_percent: 5, daily_cap: 500 }],
    ["owner", "appoint", { who: cat }],
    ["ann", "top_up", {}, 900n],
    ["bob", "top_up", {}, 40n],
    ["ann", "list", { title: "lamp", price: 30 }],
    ["bob", "list", { title: "chair", price: 75 }],
    ["ann", "list", { title: "rug", price: 12 }],
    ["ann", "delist", { item: "item-2" }],
    ["ann", "allow", { spender: bob, amount: 25 }],
  ],
  bad: {
    "collection-moved": [migrate('this.credits = new LookupMap("C");')],
    "key-parts-swapped": [
      ["allowance_of({ holder, spender })", "allowance_of({ holder: spender, spender: holder })"],
    ],
    "record-field-renamed": [
      ["assert(listing.seller === who", "assert(listing.vendor.toLowerCase() === who"],
    ],
    "variant-inserted": [['["sold", "withdrawn"]', '["sold", "disputed", "withdrawn"]']],
    "counter-reset": [migrate("this.nextId = 0;")],
    "hidden-value-reset": [migrate("this.dailyCap = 1000;")],
    "owner-lost": [migrate("this.owner = near.predecessorAccountId();")],
    "guard-removed": [["this.onlyOwner(); // configure", ""]],
    "record-guard-removed": [
      ['assert(listing.seller === who || this.moderators.contains(who), "not yours");', ""],
    ],
    "balance-check-removed": [['assert(left >= 0n, "too little credit");', ""]],
    "public-migration": [field("paused = false;"), migrate("this.paused = false;", "")],
    "init-repeatable": [["@initialize({})", "@call({})"]],
    "argument-renamed": [["credit_of({ customer })", "credit_of({ account_id: customer })"]],
    "no-longer-payable": [["payableFunction: true", ""]],
    "unviewed-records-orphaned": [migrate('this.visits = new LookupMap("w");')],
    "prefix-reused": [
      ...collection("colours", "c"),
      method("@call({}) pick({ colour }) { this.colours.set(near.predecessorAccountId(), colour); }"),
    ],
    "prefix-shared-unseen": [
      ...collection("counts", "v"),
      method("@call({}) count() { this.counts.set(near.predecessorAccountId(), 1); }"),
    ],
    "new-setter-unguarded": [method("@call({}) set_fee({ percent }) { this.feePercent = percent; }")],
    "new-field-unset": [
      field("longest = 3;"),
      ["const seller = near", 'assert(!(title.length > this.longest), "too long"); const seller = near'],
    ],
    "withdrawal-not-debited": [["this.credits.set(who, String(left));", ""]],
    "migration-skips-a-record": [
      migrate(`const [[item, listing]] = this.listings.toArray();
        this.listings.set(item, { seller: listing.seller, title: listing.title, cost: listing.price });`),
      [
        "return this.listings.get(item);",
        "const l = this.listings.get(item); return l && { seller: l.seller, title: l.title, price: l.cost };",
      ],
      ["{ seller, title, price }", "{ seller, title, cost: price }"],
    ],
  },
  good: {
    "new-version-and-constant": [
      ['"1.4.0"', '"1.5.0"'],
      ["MAX_TITLE = 80", "MAX_TITLE = 120"],
    ],
    "record-gains-field": [
      ["{ seller, title, price }", "{ seller, title, price, at: String(near.blockTimestamp()) }"],
      [
        "return this.listings.get(item);",
        "const l = this.listings.get(item); return l && { at: null, ...l };",
      ],
    ],
    "collection-moved-whole": [
      migrate(`const moved = new UnorderedMap("offer");
        for (const [item, listing] of this.listings.toArray()) moved.set(item, listing);
        this.listings.clear();
        this.listings = moved;`),
    ],
    "records-converted-on-read": [
      [
        "String(BigInt(this.credits.get(who) ?? 0) + near.attachedDeposit())",
        "{ free: String(BigInt(this.free(who)) + near.attachedDeposit()), held: '0' }",
      ],
      ["BigInt(this.credits.get(who) ?? 0) - BigInt", "BigInt(this.free(who)) - BigInt"],
      ["this.credits.set(who, String(left));", "this.credits.set(who, { free: String(left), held: '0' });"],
      ['return this.credits.get(customer) ?? "0";', "return this.free(customer);"],
      method("free(who) { const credit = this.credits.get(who) ?? '0'; return credit.free ?? credit; }"),
    ],
    "stricter-guards": [
      [
        'assert(price <= this.dailyCap, "over the cap");',
        'assert(Number.isInteger(price) && price >= 20 && price <= this.dailyCap, "the price must be 20 or more");',
      ],
      [
        'near.attachedDeposit() > 0n, "attach something"',
        'near.attachedDeposit() >= 10n ** 22n, "attach 0.01 NEAR or more"',
      ],
    ],
    "new-feature": [
      ...collection("likes", "k"),
      method(
        '@call({}) like({ item }) { assert(this.listings.get(item), "no such listing"); this.likes.set(item, (this.likes.get(item) ?? 0) + 1); }',
      ),
      method("@call({}) set_fee({ percent }) { this.onlyOwner(); this.feePercent = percent; }"),
      method(
        "@call({ payableFunction: true }) gift({ to }) { assert(near.attachedDeposit() > 0n, 'attach something'); this.credits.set(to, String(BigInt(this.credits.get(to) ?? 0) + near.attachedDeposit())); }",
      ),
    ],
    "new-field-defaulted": [
      field("listed = 0;"),
      ["const seller = near", "this.listed = (this.listed ?? 0) + 1; const seller = near"],
    ],
    "other-words": [
      ['"only the owner"', '"Unauthorised"'],
      ["const seller = near", 'near.log("listed"); const seller = near'],
    ],
  },
};
