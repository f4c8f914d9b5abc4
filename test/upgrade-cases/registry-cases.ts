import type { Edit, Family } from "./family";

const FIELDS = ["admin", "paused", "next_ticket", "names", "tickets", "clerks", "funds", "notice", "grants"];

/** Adds a field, and a migration that keeps all but `changes`. */
function migrate(changes: Record<string, string> = {}, before = ""): Edit[] {
  const fields = FIELDS.map((name) => `${name}: ${changes[name] ?? `old.${name}`}`).join(", ");
  return [
    ["// new field", "sold: u64,"],
    ["// new default", "sold: 0,"],
    [
      "// new method",
      `#[private] #[init(ignore_state)] pub fn migrate() -> Self {
        #[allow(unused_mut)] let mut old: Old = env::state_read().unwrap(); ${before} Self { ${fields}, sold: 1 } }`,
    ],
  ];
}

export const registry: Family = {
  source: "registry.rs",
  init: ({ owner }) => ["new", { admin: owner }],
  seed: ({ cat }) => [
    ["owner", "hire", { clerk: cat }],
    ["ann", "buy", { label: "harbour", years: 3 }],
    ["bob", "buy", { label: "orchard", years: 1 }],
    ["ann", "report", { ticket: { subject: "typo", urgency: "Low" } }],
    ["bob", "report", { ticket: { subject: "outage", urgency: "High" } }],
    ["ann", "fund", {}, 5000n],
    ["bob", "grant", { label: "orchard", uses: 4 }],
    ["owner", "pause_sales", { paused: true }],
  ],
  bad: {
    "hashed-fields-swapped": [["created: u64, expires: u64", "expires: u64, created: u64"]],
    "variants-swapped": [["Low, High", "High, Low"]],
    "roles-lost": migrate({ clerks: 'LookupSet::new(b"clerks".to_vec())' }),
    "pause-lifted": migrate({ paused: "false" }),
    "counter-reset": migrate({ next_ticket: "0" }),
    "unviewed-funds-orphaned": migrate({ funds: 'LookupMap::new(b"funds".to_vec())' }),
    "key-parts-swapped": [
      [
        "grants: LookupMap<(AccountId, String), u32>,\n    //",
        "grants: LookupMap<(String, AccountId), u32>,\n    //",
      ],
      ["(env::predecessor_account_id(), label)", "(label, env::predecessor_account_id())"],
      ["(user, label)", "(label, user)"],
    ],
    "role-check-removed": [['require!(self.clerks.contains(&env::predecessor_account_id()), "E6");', ""]],
    "holder-check-removed": [['require!(name.holder == env::predecessor_account_id(), "E5");', ""]],
    "callback-made-public": [["#[private]\n    pub fn on_paid", "pub fn on_paid"]],
    "confirmation-dropped": [["assert_one_yocto();", ""]],
    "new-method-drains": [
      [
        "// new method",
        "pub fn sweep(&mut self, amount: U128) -> Promise { Promise::new(env::predecessor_account_id()).transfer(NearToken::from_yoctonear(amount.0)) }",
      ],
    ],
  },
  good: {
    "field-with-migration": migrate(),
    "collection-moved-whole": migrate(
      { tickets: "moved" },
      'let mut moved = UnorderedMap::new(b"t2".to_vec()); moved.extend(old.tickets.iter()); old.tickets.clear();',
    ),
    "constant-and-optional-argument": [
      ["{ 10 }", "{ 20 }"],
      ["years: u8)", "years: u8, memo: Option<String>)"],
    ],
    "new-methods": [
      [
        "// new method",
        `pub fn set_notice(&mut self, text: String) { self.only_admin(); self.notice.set(&text); }
        pub fn release(&mut self, label: String) {
          require!(self.names.get(&label).map(|name| &name.holder) == Some(&env::predecessor_account_id()), "E5");
          self.names.remove(&label);
        }
        pub fn funds_of(&self, account_id: AccountId) -> U128 { self.funds.get(&account_id).copied().unwrap_or(0).into() }`,
      ],
    ],
  },
};
