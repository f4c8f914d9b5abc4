import type { Edit, Family } from "./family";

const field = (declaration: string, value: string): Edit[] => [
  ["// new field", `${declaration},`],
  ["// new default", `${value},`],
];
const KEPT = {
  owner: "old.owner",
  fee: "old.fee",
  cap: "old.cap",
  total: "old.total",
  holdings: "old.holdings",
  entries: "old.entries",
  lock_counts: "old.lock_counts",
};
const migrate = (changes: object, guard = "#[private]"): Edit => [
  "// new method",
  `${guard} #[init(ignore_state)] pub fn migrate() -> Self {
  let old: Old = env::state_read().unwrap(); Self { ${Object.entries({ ...KEPT, ...changes })
    .map((pair) => pair.join(": "))
    .join(", ")} } }`,
];
const paused = field("paused: bool", "paused: false");

export const ledger: Family = {
  source: "ledger.rs",
  init: ({ owner }) => ["new", { owner }],
  seed: () => [
    ["ann", "deposit", {}, 700n],
    ["bob", "deposit", {}, 90n],
    ["ann", "lock", { amount: "200" }],
    ["owner", "set_fee", { fee: 45 }],
  ],
  bad: {
    "field-without-migration": paused,
    "record-gains-field": [["locked: u128 }", "locked: u128, since: u64 }"]],
    "record-fields-swapped": [["free: u128, locked: u128", "locked: u128, free: u128"]],
    "root-fields-swapped": [["    cap: u128,\n    total: u128,", "    total: u128,\n    cap: u128,"]],
    "variant-inserted": [["Deposit, Lock", "Deposit, Refund, Lock"]],
    "collection-dropped": [...paused, migrate({ paused: "false", holdings: 'LookupMap::new(b"H")' })],
    "prefix-reused": [
      ...field("notes: LookupMap<AccountId, String>", 'notes: LookupMap::new(b"n")'),
      migrate({ notes: 'LookupMap::new(b"h")' }),
      [
        "pub fn get_fee",
        "pub fn get_note(&self, account_id: AccountId) -> Option<&String> { self.notes.get(&account_id) }\n pub fn get_fee",
      ],
    ],
    "owner-lost": [...paused, migrate({ paused: "false", owner: "env::predecessor_account_id()" })],
    "public-migration": [migrate({ fee: "45" }, "")],
    "init-repeatable": [["#[init]\n", "#[init(ignore_state)]\n"]],
    "guard-removed": [['require!(env::predecessor_account_id() == self.owner, "only the owner");', ""]],
    "only-calls-break": [
      ["lock_counts: LookupMap<AccountId, u32>,\n    //", "lock_counts: LookupMap<AccountId, u64>,\n    //"],
    ],
    "argument-renamed": [
      ["get_holding(&self, account_id:", "get_holding(&self, who:"],
      ["holdings.get(&account_id)", "holdings.get(&who)"],
    ],
    "no-longer-payable": [["#[payable]", ""]],
  },
  good: {
    "new-view": [["// new method", "pub fn get_cap(&self) -> U128 { self.cap.into() }"]],
    "new-version": [['"1.0.0"', '"1.1.0"']],
    "field-with-migration": [...paused, migrate({ paused: "false" })],
    "variant-appended": [["Deposit, Lock", "Deposit, Lock, Refund"]],
    "field-renamed": [
      ["locked: u128 }", "held: u128 }"],
      ["holding.locked", "holding.held"],
      ["h.locked", "h.held"],
      ['"1.0.0"', '"1.0.1"'],
    ],
    "stricter-guard": [["self.fee = fee;", 'require!(fee <= 1000, "too high"); self.fee = fee;']],
  },
};
