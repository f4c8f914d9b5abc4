import { type Family, newMethod, rustMigration } from "./family";

export const pool: Family = {
  source: "pool.rs",
  init: ({ owner }) => ["open", { operators: [owner] }],
  seed: ({ ann }) => [
    ["owner", "set_minimum", { least: "60" }],
    ["owner", "post_price", { price: 5_000_000_000 }],
    ["owner", "post_price", { price: 77 }],
    ["owner", "award", { to: ann, badge: "early" }],
    ["ann", "enter", {}, 4000n],
    ["bob", "enter", {}, 65n],
  ],
  bad: {
    "unviewed-fields-swapped": [["stake: u128, debt: u128", "debt: u128, stake: u128"]],
    "version-prepended": [
      ["{ V1(Seat) }", "{ V2(Seat, u8), V1(Seat) }"],
      ["Stored::V1(seat) => seat", "Stored::V1(seat) | Stored::V2(seat, _) => seat"],
    ],
    "key-widened": [
      ["TreeMap<u32, u64>", "TreeMap<u64, u64>"],
      ["insert(&self.rounds,", "insert(&(self.rounds as u64),"],
      ["get(&round)", "get(&(round as u64))"],
    ],
    "operators-emptied": [rustMigration("self.operators.clear();")],
    "minimum-reset": [rustMigration("self.min_stake = 10;")],
    "bare-assert-removed": [["self.operator(); // post_price", ""]],
    "new-setter-unguarded": [newMethod("pub fn lower_minimum(&mut self) { self.min_stake /= 2; }")],
  },
  good: {
    "version-appended": [
      ["{ V1(Seat) }", "{ V1(Seat), V2(Seat, u64) }"],
      ["Stored::V1(seat) => seat", "Stored::V1(seat) | Stored::V2(seat, _) => seat"],
      ["&Stored::V1(seat)", "&Stored::V2(seat, env::block_timestamp())"],
    ],
    "operator-added": [rustMigration("self.operators.push(env::current_account_id());")],
    "partial-exit-added": [
      newMethod(`pub fn reduce(&mut self, by: U128) -> Promise {
        let who = env::predecessor_account_id();
        let mut seat = self.seats.get(&who).expect("no seat").seat();
        seat.stake -= by.0;
        self.seats.insert(&who, &Stored::V1(seat));
        Promise::new(who).transfer(NearToken::from_yoctonear(by.0))
      }`),
    ],
  },
};
