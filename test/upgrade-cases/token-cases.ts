import { type Family, jsMigration, newMethod } from "./family";

export const token: Family = {
  source: "token.ts",
  init: ({ owner }) => ["setup", { minter: owner }],
  seed: ({ ann, bob, cat }) => [
    ["owner", "mint", { receiver_id: ann, amount: "9000" }],
    ["owner", "mint", { receiver_id: cat, amount: "300" }],
    ["ann", "ft_transfer", { receiver_id: bob, amount: "1500" }, 1n],
    ["ann", "lock", { code: "rent", amount: "800", days: 30 }],
    ["bob", "lock", { code: "trip", amount: "250", days: 7 }],
    ["owner", "block", { account_id: cat }],
  ],
  bad: {
    "keys-recased": [["this.balances.get(account_id)", "this.balances.get(account_id.toUpperCase())"]],
    "tuple-reordered": [
      ["const [holder, amount] =", "const [holder, , amount] ="],
      ["[holder, String(amount), days]", "[holder, days, String(amount)]"],
    ],
    "blocklist-orphaned": [jsMigration('this.blocked = new LookupMap("ban");')],
    "blocklist-ignored": [['assert(!this.blocked.get(sender), "blocked");', ""]],
    "locks-cleared": [jsMigration("this.locks.clear();")],
    "minters-lost": [jsMigration("this.minters = {};")],
    "balances-scaled-in-part": [
      jsMigration(
        "for (const [, [holder]] of this.locks.toArray()) this.add(holder, 9n * BigInt(this.balances.get(holder)));",
      ),
    ],
    "unlocked-twice": [["this.locks.remove(code);", ""]],
    "mint-opened": [['assert(quota >= Number(amount), "no quota"); // mint', ""]],
    "taken-code-overwritten": [['assert(!this.locks.get(code), "the code is taken");', ""]],
    "receiver-overwritten": [
      [
        "this.add(sender, -BigInt(amount));\n    this.add(receiver_id, BigInt(amount));",
        "this.add(sender, -BigInt(amount));\n    this.balances.set(receiver_id, String(amount));",
      ],
    ],
    "call-argument-renamed": [
      ["ft_transfer({ receiver_id, amount })", "ft_transfer({ to: receiver_id, amount })"],
    ],
    "new-faucet": [
      newMethod(
        "@call({}) airdrop({ amount }) { this.add(near.predecessorAccountId(), BigInt(amount)); this.supply += BigInt(amount); }",
      ),
    ],
    "new-burn-of-others": [
      newMethod("@call({}) burn({ account_id, amount }) { this.add(account_id, -BigInt(amount)); }"),
    ],
  },
  good: {
    "metadata-changed": [['symbol: "TST"', 'symbol: "TOK", icon: null']],
    "own-burn-added": [
      newMethod(`@call({}) burn({ amount }) {
        assert(BigInt(amount) > 0n, "nothing to burn");
        this.add(near.predecessorAccountId(), -BigInt(amount));
        this.supply -= BigInt(amount);
      }`),
    ],
    "self-transfer-refused": [
      [
        'assert(BigInt(amount) > 0n, "nothing to send");',
        'assert(BigInt(amount) > 0n && sender !== receiver_id, "nothing to send");',
      ],
    ],
    "tuple-extended": [["String(amount), days]", "String(amount), days, String(near.blockTimestamp())]"]],
    "empty-balances-removed": [
      [
        "this.balances.set(account, balance.toString());",
        "if (balance === 0n) this.balances.remove(account); else this.balances.set(account, balance.toString());",
      ],
    ],
    "blocked-may-not-lock": [
      [
        'assert(!this.locks.get(code), "the code is taken");',
        'assert(!this.blocked.get(holder), "blocked"); assert(!this.locks.get(code), "the code is taken");',
      ],
    ],
    "view-of-locks-added": [newMethod("@view({}) lock_of({ code }) { return this.locks.get(code); }")],
  },
};
