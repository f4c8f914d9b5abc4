import {
  assert,
  call,
  initialize,
  LookupMap,
  LookupSet,
  NearBindgen,
  NearPromise,
  near,
  UnorderedMap,
  Vector,
  view,
} from "near-sdk-js";

const VERSION = "1.4.0";
const MAX_TITLE = 80;

@NearBindgen({ requireInit: true })
export class Market {
  owner = "";
  feePercent = 2;
  nextId = 0;
  dailyCap = 1000;
  listings = new UnorderedMap("listing");
  credits = new LookupMap("c");
  allowances = new LookupMap("a");
  visits = new LookupMap("v");
  moderators = new LookupSet("mod");
  sales = new Vector("s");
  // new field

  @initialize({})
  init({ owner }) {
    this.owner = owner;
  }

  onlyOwner() {
    assert(near.predecessorAccountId() === this.owner, "only the owner");
  }

  @call({})
  configure({ fee_percent, daily_cap }) {
    this.onlyOwner(); // configure
    this.feePercent = fee_percent;
    this.dailyCap = daily_cap;
  }

  @call({})
  appoint({ who }) {
    this.onlyOwner();
    this.moderators.set(who);
  }

  @call({ payableFunction: true })
  top_up() {
    const who = near.predecessorAccountId();
    assert(near.attachedDeposit() > 0n, "attach something");
    this.credits.set(who, String(BigInt(this.credits.get(who) ?? 0) + near.attachedDeposit()));
  }

  @call({})
  cash_out({ amount }) {
    const who = near.predecessorAccountId();
    const left = BigInt(this.credits.get(who) ?? 0) - BigInt(amount);
    assert(left >= 0n, "too little credit");
    this.credits.set(who, String(left));
    return NearPromise.new(who).transfer(BigInt(amount));
  }

  @call({})
  list({ title, price }) {
    assert(title.length <= MAX_TITLE, "the title is too long");
    assert(price <= this.dailyCap, "over the cap");
    const seller = near.predecessorAccountId();
    this.listings.set(`item-${this.nextId++}`, { seller, title, price });
    this.visits.set(seller, (this.visits.get(seller) ?? 0) + 1);
  }

  @call({})
  delist({ item }) {
    const who = near.predecessorAccountId();
    const listing = this.listings.get(item);
    assert(listing, "no such listing");
    assert(listing.seller === who || this.moderators.contains(who), "not yours");
    this.listings.remove(item);
    this.sales.push({ item, state: 1 });
  }

  @call({})
  allow({ spender, amount }) {
    this.allowances.set(`${near.predecessorAccountId()}:${spender}`, amount);
  }

  @view({})
  get_listing({ item }) {
    return this.listings.get(item);
  }

  @view({})
  credit_of({ customer }) {
    return this.credits.get(customer) ?? "0";
  }

  @view({})
  allowance_of({ holder, spender }) {
    return this.allowances.get(`${holder}:${spender}`) ?? 0;
  }

  @view({})
  get_sale({ index }) {
    const sale = this.sales.get(index);
    return sale && { item: sale.item, state: ["sold", "withdrawn"][sale.state] };
  }

  @view({})
  get_terms() {
    return { fee: this.feePercent, longest_title: MAX_TITLE, release: VERSION };
  }
  // new method
}
