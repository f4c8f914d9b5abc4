//! A name registry with hashed keys, roles in a set and a struct as an argument. registry-cases.ts derives its next versions.
#![allow(dead_code, unused_imports, unused_variables, deprecated)]
use near_sdk::collections::{LazyOption, UnorderedMap};
use near_sdk::json_types::{U128, U64};
use near_sdk::store::{IterableMap, LookupMap, LookupSet};
use near_sdk::{assert_one_yocto, env, near, require, AccountId, BorshStorageKey, NearToken, PanicOnDefault, Promise};

#[near]
#[derive(BorshStorageKey)]
enum Key { Names, Tickets, Clerks, Funds, Notice, Grants }

#[near(serializers = [borsh, json])]
#[derive(Clone)]
pub struct Name { holder: AccountId, created: u64, expires: u64 }

#[near(serializers = [borsh, json])]
#[derive(Clone)]
pub enum Urgency { Low, High }

#[near(serializers = [borsh, json])]
#[derive(Clone)]
pub struct Ticket { subject: String, urgency: Urgency }

#[derive(PanicOnDefault)]
#[near(contract_state)]
pub struct Registry {
    admin: AccountId,
    paused: bool,
    next_ticket: u64,
    names: IterableMap<String, Name>,
    tickets: UnorderedMap<u64, Ticket>,
    clerks: LookupSet<AccountId>,
    funds: LookupMap<AccountId, u128>,
    notice: LazyOption<String>,
    grants: LookupMap<(AccountId, String), u32>,
    // new field
}

#[near(serializers = [borsh])]
struct Old {
    admin: AccountId, paused: bool, next_ticket: u64, names: IterableMap<String, Name>, tickets: UnorderedMap<u64, Ticket>,
    clerks: LookupSet<AccountId>, funds: LookupMap<AccountId, u128>, notice: LazyOption<String>, grants: LookupMap<(AccountId, String), u32>,
}

#[near]
impl Registry {
    #[init]
    pub fn new(admin: AccountId) -> Self {
        Self {
            admin, paused: false, next_ticket: 0, names: IterableMap::new(Key::Names), tickets: UnorderedMap::new(Key::Tickets),
            clerks: LookupSet::new(Key::Clerks), funds: LookupMap::new(Key::Funds),
            notice: LazyOption::new(Key::Notice, Some(&"Welcome".to_string())), grants: LookupMap::new(Key::Grants),
            // new default
        }
    }

    fn only_admin(&self) { require!(env::predecessor_account_id() == self.admin, "E1"); }

    pub fn hire(&mut self, clerk: AccountId) { self.only_admin(); self.clerks.insert(clerk); }
    pub fn pause_sales(&mut self, paused: bool) { self.only_admin(); self.paused = paused; }

    pub fn buy(&mut self, label: String, years: u8) {
        require!(!self.paused, "E2");
        require!(!self.names.contains_key(&label), "E3");
        let name = Name { holder: env::predecessor_account_id(), created: 2020, expires: 2020 + years as u64 };
        self.names.insert(label, name);
    }

    #[payable]
    pub fn hand_over(&mut self, label: String, to: AccountId) {
        assert_one_yocto();
        let name = self.names.get_mut(&label).unwrap_or_else(|| env::panic_str("E4"));
        require!(name.holder == env::predecessor_account_id(), "E5");
        name.holder = to;
    }

    pub fn report(&mut self, ticket: Ticket) -> u64 {
        self.tickets.insert(&self.next_ticket, &ticket);
        self.next_ticket += 1;
        self.next_ticket
    }

    pub fn close(&mut self, id: U64) {
        require!(self.clerks.contains(&env::predecessor_account_id()), "E6");
        require!(self.tickets.remove(&id.0).is_some(), "E7");
    }

    #[payable]
    pub fn fund(&mut self) { *self.funds.entry(env::predecessor_account_id()).or_default() += env::attached_deposit().as_yoctonear(); }

    pub fn refund(&mut self) -> Promise {
        let who = env::predecessor_account_id();
        let amount = self.funds.remove(&who).unwrap_or_else(|| env::panic_str("E8"));
        Promise::new(who).transfer(NearToken::from_yoctonear(amount))
    }

    pub fn grant(&mut self, label: String, uses: u32) { self.grants.insert((env::predecessor_account_id(), label), uses); }

    #[private]
    pub fn on_paid(&mut self, payer: AccountId, amount: U128) { *self.funds.entry(payer).or_default() += amount.0; }

    pub fn look_up(&self, label: String) -> Option<&Name> { self.names.get(&label) }
    pub fn ticket(&self, id: U64) -> Option<Ticket> { self.tickets.get(&id.0) }
    pub fn notice(&self) -> Option<String> { self.notice.get() }
    pub fn uses_left(&self, user: AccountId, label: String) -> u32 { self.grants.get(&(user, label)).copied().unwrap_or(0) }
    pub fn longest_term(&self) -> u8 { 10 }
    // new method
}
