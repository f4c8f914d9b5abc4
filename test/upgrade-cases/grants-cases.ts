import { type Family, newMethod, rustMigration } from "./family";

export const grants: Family = {
  source: "grants.rs",
  init: ({ owner, cat }) => ["begin", { trustees: [owner, cat] }],
  seed: ({ ann, bob }) => [
    ["owner", "fund", {}, 900_000n],
    ["owner", "open_round", { percent: 60 }],
    ["cat", "open_round", { percent: 25 }],
    ["owner", "award", { to: ann, total: "50000", round: 1, tier: "Founder" }],
    ["cat", "award", { to: bob, total: "8000", round: 2, tier: "Staff" }],
    ["ann", "claim", { amount: "1200" }],
    ["owner", "freeze", { account_id: bob }],
    ["owner", "set_charter", { text: "Four years, by quarters" }],
  ],
  bad: {
    "amounts-swapped": [["total: U128, claimed: U128", "claimed: U128, total: U128"]],
    "tier-inserted": [["{ Advisor, Staff", "{ Advisor, Intern, Staff"]],
    "round-widened": [
      ["round: u32, tier: Tier }", "round: u64, tier: Tier }"],
      ["claimed: U128(0), round,", "claimed: U128(0), round: round as u64,"],
      ["get(&grant.round)", "get(&(grant.round as u32))"],
    ],
    "version-put-first": [
      ["{ V1(Grant) }", "{ V0(u128), V1(Grant) }"],
      ["Stored::V1(grant) => grant }", 'Stored::V1(grant) => grant, _ => env::panic_str("too old") }'],
    ],
    "tree-emptied": [rustMigration("self.rounds = TreeMap::new(Key::Rounds);")],
    "frozen-orphaned": [rustMigration('self.frozen = LookupSet::new(b"z");')],
    "charter-orphaned": [rustMigration('self.charter = LazyOption::new(b"z", None);')],
    "round-counter-reset": [rustMigration("self.next_round = 1;")],
    "pool-reset": [rustMigration("self.pool = 0;")],
    "award-unguarded": [["self.trusted(); // award", ""]],
    "claim-unrecorded": [["grant.claimed.0 += amount.0;", ""]],
    "init-ignores-state": [["#[init]", "#[init(ignore_state)]"]],
  },
  good: {
    "tier-appended": [["Staff, Founder }", "Staff, Founder, Intern }"]],
    "version-appended": [
      ["{ V1(Grant) }", "{ V1(Grant), V2(Grant, u64) }"],
      ["Stored::V1(grant) => grant }", "Stored::V1(grant) | Stored::V2(grant, _) => grant }"],
      ["&Stored::V1(grant));", "&Stored::V2(grant, env::block_height()));"],
    ],
    "thaw-added": [
      newMethod(
        "pub fn thaw(&mut self, account_id: AccountId) { self.trusted(); self.frozen.remove(&account_id); }",
      ),
    ],
    "list-added": [
      newMethod(
        'pub fn holders(&self) -> Vec<String> { self.grants.keys().map(|id| format!("holder {id:>70}")).collect() }',
      ),
    ],
    "empty-claim-refused": [['"not vested");', '"not vested"); require!(amount.0 > 0, "nothing to claim");']],
    "moved-whole": [
      rustMigration(
        'let all = self.grants.to_vec(); self.grants.clear(); self.grants = UnorderedMap::new(b"g"); self.grants.extend(all);',
      ),
    ],
  },
};
