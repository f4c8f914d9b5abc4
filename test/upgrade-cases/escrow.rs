//! Deals between two users, with nested collections, optional fields and a queue. escrow-cases.ts derives its next versions.
#![allow(dead_code, unused_imports, unused_variables, unused_mut)]
use near_sdk::json_types::{U128, U64};
use near_sdk::store::{IterableSet, Lazy, LookupMap, Vector};
use near_sdk::{env, near, require, AccountId, BorshStorageKey, NearToken, PanicOnDefault, Promise};

#[near]
#[derive(BorshStorageKey)]
enum Key { Deals, Mine, MineOf(AccountId), Judges, Reviews, Terms, Earned }

#[near(serializers = [borsh, json])]
#[derive(Clone, PartialEq)]
pub enum Phase { Funded, Shipped { tracking: String }, Disputed, Settled }

#[near(serializers = [borsh, json])]
#[derive(Clone)]
pub struct Deal { buyer: AccountId, seller: AccountId, price: U128, judge: Option<AccountId>, phase: Phase }

#[near(serializers = [borsh, json])]
#[derive(Clone)]
pub struct Terms { fee_bps: u16, most_open: u16 }

#[near(serializers = [borsh, json])]
#[derive(Clone)]
pub struct Review { about: AccountId, stars: u8, late: bool, honest: bool }

#[derive(PanicOnDefault)]
#[near(contract_state)]
pub struct Escrow {
    keeper: AccountId,
    treasury: AccountId,
    heir: Option<AccountId>,
    deals: Vector<Deal>,
    mine: LookupMap<AccountId, IterableSet<u32>>,
    judges: IterableSet<AccountId>,
    reviews: LookupMap<u32, Review>,
    terms: Lazy<Terms>,
    earned: LookupMap<AccountId, u128>,
    fees: u128,
}

#[near]
impl Escrow {
    #[init]
    pub fn start(keeper: AccountId, treasury: AccountId) -> Self {
        Self {
            keeper, treasury, heir: None, deals: Vector::new(Key::Deals), mine: LookupMap::new(Key::Mine),
            judges: IterableSet::new(Key::Judges), reviews: LookupMap::new(Key::Reviews),
            terms: Lazy::new(Key::Terms, Terms { fee_bps: 100, most_open: 5 }), earned: LookupMap::new(Key::Earned), fees: 0,
        }
    }

    fn as_keeper(&self) { assert_eq!(env::predecessor_account_id(), self.keeper); }

    pub fn set_terms(&mut self, terms: Terms) { self.as_keeper(); self.terms.set(terms); }
    pub fn appoint(&mut self, judges: Vec<AccountId>) { self.as_keeper(); self.judges.extend(judges); }
    pub fn name_heir(&mut self, heir: Option<AccountId>) { self.as_keeper(); self.heir = heir; }

    pub fn inherit(&mut self) {
        require!(self.heir == Some(env::predecessor_account_id()), "not the heir");
        self.keeper = env::predecessor_account_id();
        self.heir = None;
    }

    pub fn collect_fees(&mut self) -> Promise {
        self.as_keeper();
        Promise::new(self.treasury.clone()).transfer(NearToken::from_yoctonear(std::mem::take(&mut self.fees)))
    }

    #[payable]
    pub fn open(&mut self, seller: AccountId) -> u32 {
        let (buyer, price) = (env::predecessor_account_id(), env::attached_deposit().as_yoctonear());
        require!(price >= 1000, "a deal is for 1000 or more");
        let id = self.deals.len();
        let own = self.mine.entry(buyer.clone()).or_insert_with(|| IterableSet::new(Key::MineOf(buyer.clone())));
        require!(own.len() < self.terms.get().most_open as u32, "too many deals");
        own.insert(id);
        self.deals.push(Deal { buyer, seller, price: price.into(), judge: None, phase: Phase::Funded });
        id
    }

    pub fn ship(&mut self, deal: u32, tracking: String) {
        let deal = self.deals.get_mut(deal).expect("no such deal");
        require!(deal.seller == env::predecessor_account_id(), "not the seller");
        require!(deal.phase == Phase::Funded, "not funded");
        deal.phase = Phase::Shipped { tracking };
    }

    pub fn dispute(&mut self, deal: u32) {
        let deal = self.deals.get_mut(deal).expect("no such deal");
        require!(deal.buyer == env::predecessor_account_id() && deal.phase != Phase::Settled, "cannot dispute");
        deal.phase = Phase::Disputed;
    }

    pub fn rule(&mut self, deal: u32, for_buyer: bool) {
        require!(self.judges.contains(&env::predecessor_account_id()), "no");
        let deal = self.deals.get_mut(deal).expect("no such deal");
        require!(deal.phase == Phase::Disputed, "not disputed");
        deal.judge = Some(env::predecessor_account_id());
        deal.phase = Phase::Settled;
        *self.earned.entry(if for_buyer { deal.buyer.clone() } else { deal.seller.clone() }).or_default() += deal.price.0;
    }

    pub fn release(&mut self, deal: u32) {
        let deal = self.deals.get_mut(deal).expect("no such deal");
        require!(deal.buyer == env::predecessor_account_id(), "not the buyer");
        require!(deal.phase != Phase::Settled, "settled");
        deal.phase = Phase::Settled;
        let fee = deal.price.0 * self.terms.get().fee_bps as u128 / 10_000;
        self.fees += fee;
        *self.earned.entry(deal.seller.clone()).or_default() += deal.price.0 - fee;
    }

    pub fn take_earnings(&mut self) -> Promise {
        let who = env::predecessor_account_id();
        let amount = self.earned.remove(&who).expect("nothing earned");
        Promise::new(who).transfer(NearToken::from_yoctonear(amount))
    }

    pub fn rate(&mut self, deal: u32, stars: u8, late: bool, honest: bool) {
        let Deal { buyer, seller, .. } = self.deals.get(deal).expect("no such deal").clone();
        require!(buyer == env::predecessor_account_id() && stars <= 5, "cannot rate");
        self.reviews.insert(deal, Review { about: seller, stars, late, honest });
    }

    pub fn deals(&self, skip: Option<u32>, take: Option<u32>) -> Vec<&Deal> {
        self.deals.iter().skip(skip.unwrap_or(0) as usize).take(take.unwrap_or(2) as usize).collect()
    }
    pub fn deals_by(&self, buyer: AccountId) -> Vec<u32> { self.mine.get(&buyer).map(|own| own.iter().copied().collect()).unwrap_or_default() }
    pub fn review_of(&self, deal: u32) -> Option<&Review> { self.reviews.get(&deal) }
    pub fn summary(&self) -> (String, u32) { ("escrow 1.0.0".to_string(), self.deals.len()) }
    // new method
}
