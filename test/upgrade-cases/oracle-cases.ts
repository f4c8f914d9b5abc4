import { type Family, newMethod, rustMigration } from "./family";

export const oracle: Family = {
  source: "oracle.rs",
  init: ({ owner }) => ["new", { admin: owner }],
  seed: ({ ann, bob }) => [
    ["owner", "add_feed", { symbol: "NEAR", decimals: 6, quorum: 2 }],
    ["owner", "add_feed", { symbol: "BTC", decimals: 2, quorum: 1 }],
    ["owner", "enrol", { reporter: ann }],
    ["owner", "enrol", { reporter: bob }],
    ["owner", "set_fee", { fee: "35" }],
    ["ann", "report", { symbol: "NEAR", price: 3_100_000 }],
    ["bob", "report", { symbol: "NEAR", price: 3_250_000 }],
    ["bob", "report", { symbol: "BTC", price: 9_000_000 }],
    ["cat", "top_up", {}, 5000n],
    ["ann", "top_up", {}, 800n],
    ["cat", "read", { symbol: "NEAR" }],
  ],
  bad: {
    "bytes-swapped": [["{ decimals: u8, quorum: u8, reports", "{ quorum: u8, decimals: u8, reports"]],
    "hasher-changed": [["u128, Sha256>", "u128, near_sdk::store::key::Keccak256>"]],
    "fee-reset": [rustMigration("self.fee = 10;")],
    "admin-lost": [rustMigration("self.admin = env::predecessor_account_id();")],
    "reporters-orphaned": [rustMigration('self.reporters = IterableMap::new(b"p");')],
    "anyone-reports": [['.get_mut(&who).expect("not a reporter")', ".entry(who.clone()).or_insert(0)"]],
    "credit-kept": [["self.credit.remove(&who)", "self.credit.get(&who).copied()"]],
    "feed-replaced": [[" && !self.feeds.contains_key(&symbol)", ""]],
  },
  good: {
    "report-logged": [
      ["*self.reporters.get_mut", 'env::log_str(&format!("{symbol} {price}")); *self.reporters.get_mut'],
    ],
    "view-added": [newMethod('pub fn fee(&self) -> String { format!("{:.3}", self.fee as f64) }')],
    "dismissal-added": [
      newMethod(
        "pub fn dismiss(&mut self, reporter: AccountId) { self.admin_only(); self.reporters.remove(&reporter); }",
      ),
    ],
    "handover-added": [
      newMethod("pub fn hand_over(&mut self, to: AccountId) { self.admin_only(); self.admin = to; }"),
    ],
    "gift-added": [
      newMethod(
        "#[payable] pub fn gift(&mut self, to: AccountId) { *self.credit.entry(to).or_insert(0) += env::attached_deposit().as_yoctonear(); }",
      ),
    ],
    "table-ordered": [["use std::collections::HashMap;", "use std::collections::BTreeMap as HashMap;"]],
    "limit-optional": [
      ["from: Option<u32>)", "from: Option<u32>, limit: Option<u32>)"],
      [
        "as usize).collect() }\n    // new",
        "as usize).take(limit.unwrap_or(100) as usize).collect() }\n    // new",
      ],
    ],
    "field-migrated": [
      ["    fee: u128,\n}", "    fee: u128,\n    paused: bool,\n}"],
      ["fee: 10 }", "fee: 10, paused: false }"],
      newMethod(`#[private] #[init(ignore_state)] pub fn migrate() -> Self {
        let (admin, feeds, reporters, credit, fee) = env::state_read().unwrap();
        Self { admin, feeds, reporters, credit, fee, paused: false }
      }`),
    ],
  },
};
