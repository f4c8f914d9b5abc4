import {
  assert,
  call,
  initialize,
  LookupMap,
  LookupSet,
  NearBindgen,
  NearPromise,
  near,
  Vector,
  view,
} from "near-sdk-js";

const KINDS = ["standing", "seated", "box"];

/** A box office, with events in a vector, seats under joined keys, and a set of ushers. */
@NearBindgen({ requireInit: true })
export class Tickets {
  manager = "";
  treasury = "";
  closed = false;
  limit = 4;
  takings = 0n;
  events = new Vector("e");
  seats = new LookupMap("s");
  held = new LookupMap("h");
  ushers = new LookupSet("u");
  banned = new LookupSet("x");

  @initialize({ privateFunction: true })
  open({ manager, treasury }) {
    this.manager = manager;
    this.treasury = treasury;
  }

  managing() {
    assert(near.predecessorAccountId() === this.manager, "the manager only");
  }

  seatOf(event, seat) {
    return `${event}/${seat}`;
  }

  @call({})
  announce({ name, price, capacity, kind }) {
    this.managing(); // announce
    assert(KINDS.includes(kind), "no such kind");
    this.events.push({ name, terms: [price, capacity], kind: KINDS.indexOf(kind) });
    return this.events.length - 1;
  }

  @call({})
  hire({ account_id }) {
    this.managing(); // hire
    this.ushers.set(account_id);
  }

  @call({})
  ban({ account_id }) {
    this.managing(); // ban
    this.banned.set(account_id);
  }

  @call({})
  configure({ limit, closed }) {
    this.managing(); // configure
    this.limit = limit;
    this.closed = closed;
  }

  @call({ payableFunction: true })
  buy({ event_id, seat }) {
    const buyer = near.predecessorAccountId();
    assert(!this.closed && !this.banned.contains(buyer), "no sale");
    const event = this.events.get(event_id);
    assert(event, "no such event");
    const [price, capacity] = event.terms;
    assert(seat >= 0 && seat < capacity, "no such seat");
    assert(near.attachedDeposit() >= BigInt(price), "attach the price");
    assert(!this.seats.containsKey(this.seatOf(event_id, seat)), "taken");
    const count = this.held.get(buyer, { defaultValue: 0 });
    assert(count < this.limit, "too many");
    this.seats.set(this.seatOf(event_id, seat), { holder: buyer, paid: price, used: false });
    this.held.set(buyer, count + 1);
    this.takings += BigInt(price);
  }

  @call({})
  admit({ event_id, seat }) {
    assert(this.ushers.contains(near.predecessorAccountId()), "ushers only");
    const ticket = this.seats.get(this.seatOf(event_id, seat));
    assert(ticket && !ticket.used, "not valid");
    this.seats.set(this.seatOf(event_id, seat), { ...ticket, used: true });
  }

  @call({})
  refund({ event_id, seat }) {
    const ticket = this.seats.get(this.seatOf(event_id, seat));
    assert(ticket && !ticket.used, "nothing to refund");
    assert(ticket.holder === near.predecessorAccountId(), "not yours");
    this.seats.remove(this.seatOf(event_id, seat));
    this.held.set(ticket.holder, this.held.get(ticket.holder) - 1);
    this.takings -= BigInt(ticket.paid);
    return NearPromise.new(near.predecessorAccountId()).transfer(BigInt(ticket.paid));
  }

  @call({})
  collect() {
    this.managing(); // collect
    const amount = this.takings;
    this.takings = 0n;
    return NearPromise.new(this.treasury).transfer(amount);
  }

  @view({})
  event({ event_id }) {
    const event = this.events.get(event_id);
    return (
      event && { name: event.name, price: event.terms[0], capacity: event.terms[1], kind: KINDS[event.kind] }
    );
  }

  @view({})
  ticket({ event_id, seat }) {
    return this.seats.get(this.seatOf(event_id, seat));
  }

  @view({})
  tickets_of({ account_id }) {
    return this.held.get(account_id, { defaultValue: 0 });
  }

  // new method
}
