import { type Family, jsMigration, newMethod } from "./family";

export const tickets: Family = {
  source: "tickets.ts",
  init: ({ owner, cat }) => ["open", { manager: owner, treasury: cat }],
  seed: ({ bob, cat }) => [
    ["owner", "announce", { name: "Recital", price: 900, capacity: 40, kind: "seated" }],
    ["owner", "announce", { name: "Gala", price: 7000, capacity: 12, kind: "box" }],
    ["owner", "configure", { limit: 6, closed: false }],
    ["owner", "hire", { account_id: cat }],
    ["ann", "buy", { event_id: 0, seat: 3 }, 900n],
    ["ann", "buy", { event_id: 1, seat: 0 }, 7000n],
    ["bob", "buy", { event_id: 0, seat: 17 }, 900n],
    ["cat", "admit", { event_id: 0, seat: 17 }],
    ["owner", "ban", { account_id: bob }],
  ],
  bad: {
    "kind-inserted": [['["standing", ', '["standing", "stalls", ']],
    "terms-swapped": [
      ["[price, capacity], kind", "[capacity, price], kind"],
      ["const [price, capacity]", "const [capacity, price]"],
      ["price: event.terms[0], capacity: event.terms[1]", "price: event.terms[1], capacity: event.terms[0]"],
    ],
    "separator-changed": [["}/${", "}:${"]],
    "counts-orphaned": [jsMigration('this.held = new LookupMap("count");')],
    "ushers-orphaned": [jsMigration('this.ushers = new LookupSet("staff");')],
    "bans-orphaned": [jsMigration('this.banned = new LookupSet("barred");')],
    "events-emptied": [jsMigration('this.events = new Vector("e");')],
    "takings-reset": [jsMigration("this.takings = 0n;")],
    "limit-reset": [jsMigration("this.limit = 4;")],
    "roles-swapped": [jsMigration("[this.manager, this.treasury] = [this.treasury, this.manager];")],
    "public-migration": [jsMigration("this.closed = false; this.limit = 6;", "")],
    "hire-unguarded": [["this.managing(); // hire", ""]],
    "collect-unguarded": [["this.managing(); // collect", ""]],
    "anyone-admits": [['assert(this.ushers.contains(near.predecessorAccountId()), "ushers only");', ""]],
    "anyone-is-refunded": [['assert(ticket.holder === near.predecessorAccountId(), "not yours");', ""]],
    "seat-resold": [['assert(!this.seats.containsKey(this.seatOf(event_id, seat)), "taken");', ""]],
    "refund-keeps-ticket": [["this.seats.remove(this.seatOf(event_id, seat));", ""]],
    "holder-renamed": [
      ["{ holder: buyer", "{ buyer"],
      ["ticket.holder ===", "ticket.buyer ==="],
      [
        "this.held.set(ticket.holder, this.held.get(ticket.holder)",
        "this.held.set(ticket.buyer, this.held.get(ticket.buyer)",
      ],
    ],
  },
  good: {
    "kind-appended": [['"box"]', '"box", "stalls"]']],
    "ticket-gains-field": [["used: false }", "used: false, height: String(near.blockHeight()) }"]],
    "sale-logged": [["this.takings += BigInt(price);", 'this.takings += BigInt(price); near.log("sold");']],
    "unban-added": [
      newMethod("@call({}) unban({ account_id }) { this.managing(); this.banned.remove(account_id); }"),
    ],
    "gift-added": [
      newMethod(`@call({}) give({ event_id, seat, to }) {
        const ticket = this.seats.get(this.seatOf(event_id, seat));
        assert(ticket?.holder === near.predecessorAccountId(), "not yours");
        this.seats.set(this.seatOf(event_id, seat), { ...ticket, holder: to });
      }`),
    ],
    "field-migrated": [["limit = 4;", 'limit = 4; venue = "";'], jsMigration('this.venue = "Main hall";')],
    "limit-bounded": [["this.limit = limit;", 'assert(limit <= 100, "too high"); this.limit = limit;']],
    "terms-migrated": [
      ["[price, capacity], kind", "[capacity, price], kind"],
      ["const [price, capacity]", "const [capacity, price]"],
      ["price: event.terms[0], capacity: event.terms[1]", "price: event.terms[1], capacity: event.terms[0]"],
      jsMigration(`for (let at = 0; at < this.events.length; at++) {
        const event = this.events.get(at);
        this.events.replace(at, { ...event, terms: [event.terms[1], event.terms[0]] });
      }`),
    ],
  },
};
