//! A pool with versioned records, nested collections and a tree. pool-cases.ts derives its next versions.
#![allow(dead_code, unused_imports, unused_variables, deprecated)]
use near_sdk::collections::{LookupMap, TreeMap, UnorderedSet};
use near_sdk::json_types::U128;
use near_sdk::{env, near, require, AccountId, NearToken, PanicOnDefault, Promise};

#[near(serializers = [borsh])]
pub struct Seat { stake: u128, debt: u128 }

#[near(serializers = [borsh])]
pub enum Stored { V1(Seat) }

impl Stored {
    fn seat(self) -> Seat { match self { Stored::V1(seat) => seat } }
}

#[derive(PanicOnDefault)]
#[near(contract_state)]
pub struct Pool {
    operators: Vec<AccountId>,
    min_stake: u128,
    rounds: u32,
    seats: LookupMap<AccountId, Stored>,
    badges: LookupMap<AccountId, UnorderedSet<String>>,
    prices: TreeMap<u32, u64>,
}

#[near]
impl Pool {
    #[init]
    pub fn open(operators: Vec<AccountId>) -> Self {
        Self { operators, min_stake: 10, rounds: 0, seats: LookupMap::new(b"s"), badges: LookupMap::new(b"b"), prices: TreeMap::new(b"p") }
    }

    fn operator(&self) { assert!(self.operators.contains(&env::predecessor_account_id())); }

    pub fn set_minimum(&mut self, least: U128) { self.operator(); self.min_stake = least.0; }

    pub fn post_price(&mut self, price: u64) {
        self.operator(); // post_price
        self.rounds += 1;
        self.prices.insert(&self.rounds, &price);
    }

    pub fn award(&mut self, to: AccountId, badge: String) {
        self.operator();
        let mut set = self.badges.get(&to).unwrap_or_else(|| UnorderedSet::new([b"B".as_slice(), &env::sha256(to.as_bytes())].concat()));
        set.insert(&badge);
        self.badges.insert(&to, &set);
    }

    #[payable]
    pub fn enter(&mut self) {
        let (who, amount) = (env::predecessor_account_id(), env::attached_deposit().as_yoctonear());
        require!(amount >= self.min_stake, "too little");
        let mut seat = self.seats.get(&who).map_or(Seat { stake: 0, debt: 3 }, Stored::seat);
        seat.stake += amount;
        self.seats.insert(&who, &Stored::V1(seat));
    }

    pub fn exit(&mut self) -> Promise {
        let who = env::predecessor_account_id();
        let seat = self.seats.remove(&who).expect("no seat").seat();
        Promise::new(who).transfer(NearToken::from_yoctonear(seat.stake.saturating_sub(seat.debt)))
    }

    pub fn price_at(&self, round: u32) -> Option<u64> { self.prices.get(&round) }
    pub fn badges_of(&self, holder: AccountId) -> Vec<String> { self.badges.get(&holder).map_or(vec![], |set| set.to_vec()) }
    // new method
}
