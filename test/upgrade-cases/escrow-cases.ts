import { type Family, newMethod, rustMigration } from "./family";

export const escrow: Family = {
  source: "escrow.rs",
  init: ({ owner, cat }) => ["start", { keeper: owner, treasury: cat }],
  seed: ({ ann, bob, cat }) => [
    ["owner", "set_terms", { terms: { fee_bps: 250, most_open: 9 } }],
    ["owner", "appoint", { judges: [cat] }],
    ["owner", "name_heir", { heir: bob }],
    ["ann", "open", { seller: bob }, 40_000n],
    ["bob", "open", { seller: ann }, 90_000n],
    ["ann", "open", { seller: cat }, 7000n],
    ["bob", "open", { seller: cat }, 12_000n],
    ["ann", "release", { deal: 0 }],
    ["cat", "ship", { deal: 2, tracking: "RR-1207" }],
    ["bob", "dispute", { deal: 3 }],
    ["ann", "rate", { deal: 0, stars: 4, late: false, honest: true }],
  ],
  bad: {
    "parties-swapped": [["Deal { buyer: AccountId, seller:", "Deal { seller: AccountId, buyer:"]],
    "flags-swapped": [["stars: u8, late: bool, honest: bool }", "stars: u8, honest: bool, late: bool }"]],
    "lazy-fields-swapped": [["fee_bps: u16, most_open: u16", "most_open: u16, fee_bps: u16"]],
    "root-accounts-swapped": [
      ["keeper: AccountId,\n    treasury: AccountId,", "treasury: AccountId,\n    keeper: AccountId,"],
    ],
    "root-collections-swapped": [
      ["mine: LookupMap<AccountId, IterableSet<u32>>,", "earned: LookupMap<AccountId, u128>,"],
      [
        "earned: LookupMap<AccountId, u128>,\n    fees",
        "mine: LookupMap<AccountId, IterableSet<u32>>,\n    fees",
      ],
    ],
    "late-variant-inserted": [["Disputed, Settled }", "Returned, Disputed, Settled }"]],
    "key-variant-inserted": [["Mine, MineOf(AccountId),", "Mine, Drafts, Offers, MineOf(AccountId),"]],
    "nested-prefix-shared": [["Key::MineOf(buyer.clone())", "Key::MineOf(env::current_account_id())"]],
    "stars-widened": [
      ["about: AccountId, stars: u8", "about: AccountId, stars: u16"],
      ["deal: u32, stars: u8", "deal: u32, stars: u16"],
    ],
    "lazy-terms-reset": [rustMigration("self.terms.set(Terms { fee_bps: 100, most_open: 5 });")],
    "heir-forgotten": [rustMigration("self.heir = None;")],
    "fees-forgotten": [rustMigration("self.fees = 0;")],
    "judges-cleared": [rustMigration("self.judges.clear();")],
    "first-deal-removed": [rustMigration("self.deals.swap_remove(0);")],
    "heir-check-weakened": [["self.heir == Some(env::predecessor_account_id())", "self.heir.is_some()"]],
    "judge-check-inverted": [["require!(self.judges.contains", "require!(!self.judges.contains"]],
    "seller-check-removed": [
      ['require!(deal.seller == env::predecessor_account_id(), "not the seller");', ""],
    ],
    "released-twice": [['require!(deal.phase != Phase::Settled, "settled");', ""]],
    "earnings-kept": [["self.earned.remove(&who).expect", "*self.earned.get(&who).expect"]],
    "earnings-overwritten": [["or_default() += deal.price.0 - fee", "or_default() = deal.price.0 - fee"]],
    "new-method-rules": [
      newMethod("pub fn force_settle(&mut self, deal: u32) { self.deals[deal].phase = Phase::Settled; }"),
    ],
    "new-method-appoints": [
      newMethod("pub fn add_judge(&mut self, judge: AccountId) { self.judges.insert(judge); }"),
    ],
  },
  good: {
    "version-and-variant": [
      ["escrow 1.0.0", "escrow 1.1.0"],
      ["Disputed, Settled }", "Disputed, Settled, Returned }"],
    ],
    "key-variant-appended": [["Terms, Earned }", "Terms, Earned, Drafts }"]],
    "self-deal-refused": [
      ["let id = self", 'require!(buyer != seller, "no deals with oneself"); let id = self'],
    ],
    "events-logged": [["own.insert(id);", 'own.insert(id); env::log_str(&format!("opened {id}"));']],
    "seller-may-cancel": [
      newMethod(`pub fn cancel(&mut self, deal: u32) {
        let deal = &mut self.deals[deal];
        require!(deal.seller == env::predecessor_account_id() && deal.phase == Phase::Funded, "cannot cancel");
        deal.phase = Phase::Settled;
        *self.earned.entry(deal.buyer.clone()).or_default() += deal.price.0;
      }`),
    ],
    "anyone-may-donate": [
      newMethod(
        "#[payable] pub fn donate(&mut self) { self.fees += env::attached_deposit().as_yoctonear(); }",
      ),
    ],
    "keeper-joins-judges": [rustMigration("self.judges.insert(self.keeper.clone());")],
    "earnings-view-added": [
      newMethod(
        "pub fn earned_by(&self, who: AccountId) -> U128 { U128(*self.earned.get(&who).unwrap_or(&0)) }",
      ),
    ],
  },
};
