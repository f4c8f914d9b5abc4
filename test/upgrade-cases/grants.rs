//! Vesting grants, with a tree, hash tables and versioned records. grants-cases.ts derives its next versions.
#![allow(dead_code, unused_imports, unused_variables, unused_mut)]
use near_sdk::collections::{LazyOption, LookupSet, TreeMap, UnorderedMap};
use near_sdk::json_types::U128;
use near_sdk::{env, near, require, AccountId, BorshStorageKey, NearToken, PanicOnDefault, Promise};
use std::collections::HashSet;

#[near]
#[derive(BorshStorageKey)]
enum Key { Grants, Rounds, Frozen, Charter }

#[near(serializers = [borsh, json])]
#[derive(Clone, PartialEq)]
pub enum Tier { Advisor, Staff, Founder }

#[near(serializers = [borsh, json])]
#[derive(Clone)]
pub struct Grant { total: U128, claimed: U128, round: u32, tier: Tier }

#[near(serializers = [borsh])]
pub enum Stored { V1(Grant) }

impl Stored {
    fn grant(self) -> Grant { match self { Stored::V1(grant) => grant } }
}

#[derive(PanicOnDefault)]
#[near(contract_state)]
pub struct Grants {
    trustees: HashSet<AccountId>,
    grants: UnorderedMap<AccountId, Stored>,
    rounds: TreeMap<u32, u8>,
    frozen: LookupSet<AccountId>,
    charter: LazyOption<String>,
    pool: u128,
    next_round: u32,
}

#[near]
impl Grants {
    #[init]
    pub fn begin(trustees: Vec<AccountId>) -> Self {
        Self {
            trustees: trustees.into_iter().collect(), grants: UnorderedMap::new(Key::Grants), rounds: TreeMap::new(Key::Rounds),
            frozen: LookupSet::new(Key::Frozen), charter: LazyOption::new(Key::Charter, None), pool: 0, next_round: 1,
        }
    }
    fn trusted(&self) { require!(self.trustees.contains(&env::predecessor_account_id()), "trustees only"); }

    #[payable]
    pub fn fund(&mut self) { self.pool += env::attached_deposit().as_yoctonear(); }
    pub fn open_round(&mut self, percent: u8) -> u32 {
        self.trusted(); // open_round
        require!(percent <= 100, "at most 100");
        self.rounds.insert(&self.next_round, &percent);
        self.next_round += 1;
        self.next_round - 1
    }
    pub fn award(&mut self, to: AccountId, total: U128, round: u32, tier: Tier) {
        self.trusted(); // award
        require!(self.rounds.contains_key(&round), "no such round");
        require!(self.grants.get(&to).is_none(), "has a grant");
        self.pool = self.pool.checked_sub(total.0).expect("the pool is short");
        self.grants.insert(&to, &Stored::V1(Grant { total, claimed: U128(0), round, tier }));
    }
    pub fn freeze(&mut self, account_id: AccountId) {
        self.trusted(); // freeze
        self.frozen.insert(&account_id);
    }
    pub fn set_charter(&mut self, text: String) {
        self.trusted(); // set_charter
        self.charter.set(&text);
    }
    pub fn claim(&mut self, amount: U128) -> Promise {
        let who = env::predecessor_account_id();
        require!(!self.frozen.contains(&who), "frozen");
        let mut grant = self.grants.get(&who).expect("no grant").grant();
        let vested = grant.total.0 * self.rounds.get(&grant.round).expect("no round") as u128 / 100;
        require!(grant.claimed.0 + amount.0 <= vested, "not vested");
        grant.claimed.0 += amount.0;
        self.grants.insert(&who, &Stored::V1(grant));
        Promise::new(who).transfer(NearToken::from_yoctonear(amount.0))
    }
    pub fn grant_of(&self, account_id: AccountId) -> Option<Grant> { self.grants.get(&account_id).map(Stored::grant) }
    pub fn vested_in(&self, round: u32) -> Option<u8> { self.rounds.get(&round) }
    pub fn trustees(&self) -> HashSet<AccountId> { self.trustees.clone() }
    pub fn charter(&self) -> Option<String> { self.charter.get() }
    // new method
}
