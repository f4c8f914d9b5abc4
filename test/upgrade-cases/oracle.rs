//! Prices from several reporters, with hashed keys and a paid reading. oracle-cases.ts derives its next versions.
#![allow(dead_code, unused_imports, unused_variables, unused_mut)]
use near_sdk::json_types::U128;
use near_sdk::store::{key::Sha256, IterableMap, LookupMap};
use near_sdk::{assert_one_yocto, env, near, require, AccountId, NearToken, PanicOnDefault, Promise};
use std::collections::HashMap;

#[near(serializers = [borsh, json])]
#[derive(Clone)]
pub struct Feed { decimals: u8, quorum: u8, reports: HashMap<AccountId, u64> }

#[derive(PanicOnDefault)]
#[near(contract_state)]
pub struct Oracle {
    admin: AccountId,
    feeds: IterableMap<String, Feed>,
    reporters: IterableMap<AccountId, u32>,
    credit: LookupMap<AccountId, u128, Sha256>,
    fee: u128,
}

#[near]
impl Oracle {
    #[init]
    pub fn new(admin: AccountId) -> Self {
        Self { admin, feeds: IterableMap::new(b"f"), reporters: IterableMap::new(b"r"), credit: LookupMap::with_hasher(b"c"), fee: 10 }
    }
    fn admin_only(&self) { require!(env::predecessor_account_id() == self.admin, "the admin only"); }
    fn middle(feed: &Feed) -> Option<u64> {
        let mut all: Vec<u64> = feed.reports.values().copied().collect();
        all.sort();
        (all.len() >= feed.quorum as usize).then(|| all[all.len() / 2])
    }

    pub fn add_feed(&mut self, symbol: String, decimals: u8, quorum: u8) {
        self.admin_only(); // add_feed
        require!(quorum > 0 && !self.feeds.contains_key(&symbol), "not a new feed");
        self.feeds.insert(symbol, Feed { decimals, quorum, reports: HashMap::new() });
    }
    pub fn enrol(&mut self, reporter: AccountId) {
        self.admin_only(); // enrol
        self.reporters.entry(reporter).or_insert(0);
    }
    pub fn set_fee(&mut self, fee: U128) {
        self.admin_only(); // set_fee
        self.fee = fee.0;
    }
    pub fn report(&mut self, symbol: String, price: u64) {
        let who = env::predecessor_account_id();
        *self.reporters.get_mut(&who).expect("not a reporter") += 1;
        self.feeds.get_mut(&symbol).expect("no such feed").reports.insert(who, price);
    }
    #[payable]
    pub fn top_up(&mut self) {
        *self.credit.entry(env::predecessor_account_id()).or_insert(0) += env::attached_deposit().as_yoctonear();
    }
    pub fn read(&mut self, symbol: String) -> Option<u64> {
        let left = self.credit.get_mut(&env::predecessor_account_id()).expect("no credit");
        *left = left.checked_sub(self.fee).expect("too little credit");
        Self::middle(self.feeds.get(&symbol).expect("no such feed"))
    }
    #[payable]
    pub fn leave(&mut self) -> Promise {
        assert_one_yocto();
        let who = env::predecessor_account_id();
        let left = self.credit.remove(&who).expect("no credit");
        Promise::new(who).transfer(NearToken::from_yoctonear(left))
    }
    pub fn feed(&self, symbol: String) -> Option<&Feed> { self.feeds.get(&symbol) }
    pub fn reporters_of(&self, symbol: String) -> Vec<AccountId> { self.feeds.get(&symbol).map(|feed| feed.reports.keys().cloned().collect()).unwrap_or_default() }
    pub fn credit_of(&self, account_id: AccountId) -> U128 { U128(*self.credit.get(&account_id).unwrap_or(&0)) }
    pub fn symbols(&self, from: Option<u32>) -> Vec<&String> { self.feeds.keys().skip(from.unwrap_or(0) as usize).collect() }
    // new method
}
