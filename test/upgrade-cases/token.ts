import { assert, call, initialize, LookupMap, NearBindgen, near, UnorderedMap, view } from "near-sdk-js";

/** A token with locks and a blocklist, in a class with a schema. */
@NearBindgen({ requireInit: true })
export class Token {
  static schema = {
    balances: LookupMap,
    locks: UnorderedMap,
    blocked: LookupMap,
    supply: "bigint",
    minters: "object",
  };
  balances = new LookupMap("bal");
  locks = new UnorderedMap("lk");
  blocked = new LookupMap("no");
  supply = 0n;
  minters = {};

  @initialize({})
  setup({ minter }) {
    this.minters[minter] = 1_000_000;
  }

  add(account, change) {
    const balance = BigInt(this.balances.get(account) ?? "0") + change;
    assert(balance >= 0n, "insufficient balance");
    this.balances.set(account, balance.toString());
  }

  @call({})
  mint({ receiver_id, amount }) {
    const quota = this.minters[near.predecessorAccountId()];
    assert(quota >= Number(amount), "no quota"); // mint
    this.add(receiver_id, BigInt(amount));
    this.supply += BigInt(amount);
  }

  @call({})
  block({ account_id }) {
    assert(this.minters[near.predecessorAccountId()], "no quota");
    this.blocked.set(account_id, true);
  }

  @call({ payableFunction: true })
  ft_transfer({ receiver_id, amount }) {
    const sender = near.predecessorAccountId();
    assert(near.attachedDeposit() === 1n, "attach one yoctoNEAR");
    assert(!this.blocked.get(sender), "blocked");
    assert(BigInt(amount) > 0n, "nothing to send");
    this.add(sender, -BigInt(amount));
    this.add(receiver_id, BigInt(amount));
  }

  @call({})
  lock({ code, amount, days }) {
    const holder = near.predecessorAccountId();
    assert(!this.locks.get(code), "the code is taken");
    this.add(holder, -BigInt(amount));
    this.locks.set(code, [holder, String(amount), days]);
  }

  @call({})
  unlock({ code }) {
    const [holder, amount] = this.locks.get(code) ?? [];
    assert(holder === near.predecessorAccountId(), "not your lock");
    this.locks.remove(code);
    this.add(holder, BigInt(amount));
  }

  @view({})
  ft_balance_of({ account_id }) {
    return this.balances.get(account_id) ?? "0";
  }

  @view({})
  ft_total_supply() {
    return this.supply.toString();
  }

  @view({})
  ft_metadata() {
    return { spec: "ft-1.0.0", symbol: "TST", decimals: 6 };
  }
  // new method
}
