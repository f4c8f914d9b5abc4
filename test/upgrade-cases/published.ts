import { toBase58, toBase64 } from "@/lib/near/bytes";
import { ONE_NEAR } from "@/lib/near/units";
import type { Cast, Family } from "./family";

const KEY = `ed25519:${toBase58(Uint8Array.of(0x58, ...Array<number>(31).fill(0x66)))}`;

/** A published binary, real calls that fill it, and its next real release where there is one. */
export interface Published extends Pick<Family, "init" | "seed"> {
  next?: { name: string; initCall: string | null };
}

function transfer(receiver_id: string): object {
  return { description: "pay", kind: { Transfer: { token_id: "", receiver_id, amount: "1000" } } };
}

function participants({ ann, bob }: Cast): object[] {
  return [ann, bob].map((id, index) => [id, index, { tls_public_key: KEY, url: "http://127.0.0.1" }]);
}

export const PUBLISHED: Record<string, Published> = {
  "w-near": {
    init: () => ["new", {}],
    seed: ({ bob }) => [
      ["ann", "near_deposit", {}, ONE_NEAR],
      ["bob", "near_deposit", {}, 2n * ONE_NEAR],
      ["ann", "ft_transfer", { receiver_id: bob, amount: "500" }, 1n],
    ],
  },
  "staking-pool-2020": {
    init: ({ owner }) => [
      "new",
      { owner_id: owner, stake_public_key: KEY, reward_fee_fraction: { numerator: 1, denominator: 10 } },
    ],
    seed: () => [
      ["ann", "deposit", {}, 3n * ONE_NEAR],
      ["bob", "deposit", {}, ONE_NEAR],
    ],
    next: { name: "staking-pool-2021", initCall: null },
  },
  sputnikdao2: {
    init: ({ ann, bob }) => [
      "new",
      { config: { name: "d", purpose: "p", metadata: toBase64(new Uint8Array(3)) }, policy: [ann, bob] },
    ],
    seed: ({ cat, owner }) => [
      ["ann", "add_proposal", { proposal: transfer(cat) }, ONE_NEAR],
      ["bob", "add_proposal", { proposal: transfer(owner) }, ONE_NEAR],
    ],
  },
  "ref-exchange-1.9.15": {
    init: ({ owner }) => [
      "new",
      { owner_id: owner, boost_farm_id: owner, burrowland_id: owner, exchange_fee: 4, referral_fee: 1 },
    ],
    // Two of the cast stand in for token contracts.
    seed: ({ ann, bob, cat }) => [
      ["owner", "extend_whitelisted_tokens", { tokens: [bob, cat] }, 1n],
      ["ann", "storage_deposit", {}, ONE_NEAR],
      ["ann", "add_simple_pool", { tokens: [bob, cat], fee: 25 }, ONE_NEAR],
      ["bob", "ft_on_transfer", { sender_id: ann, amount: "9000000", msg: "" }],
      ["cat", "ft_on_transfer", { sender_id: ann, amount: "7000000", msg: "" }],
      ["ann", "add_liquidity", { pool_id: 0, amounts: ["500000", "300000"] }, ONE_NEAR],
    ],
    next: { name: "ref-exchange-1.9.16", initCall: "migrate" },
  },
  "sweat-jar": {
    init: ({ owner, cat }) => [
      "init",
      { token_account_id: cat, fee_account_id: cat, manager: owner, new_version_account_id: cat },
    ],
    seed: ({ ann }) => [
      [
        "owner",
        "register_product",
        {
          command: {
            id: "flexible",
            apy_default: ["12", 2],
            cap_min: "10",
            cap_max: "100000000",
            terms: { type: "flexible" },
            is_enabled: true,
            score_cap: 0,
          },
        },
        1n,
      ],
      [
        "cat",
        "ft_on_transfer",
        {
          sender_id: ann,
          amount: "5000",
          msg: JSON.stringify({
            type: "stake",
            data: { ticket: { product_id: "flexible", valid_until: "0" } },
          }),
        },
      ],
    ],
  },
  "intents-0.2.10": {
    init: ({ owner, cat }) => [
      "new",
      {
        config: {
          wnear_id: cat,
          fees: { fee: 0, fee_collector: owner },
          roles: { super_admins: [owner], admins: {}, grantees: { Upgrader: [owner] } },
        },
      },
    ],
    seed: ({ ann }) => [
      ["cat", "ft_on_transfer", { sender_id: ann, amount: "5000", msg: "" }],
      ["bob", "add_public_key", { public_key: KEY }, 1n],
    ],
  },
  "mpc-signer-3.13.0": {
    init: (cast) => [
      "init",
      { parameters: { threshold: 2, participants: { next_id: 2, participants: participants(cast) } } },
    ],
    seed: () => [],
    next: { name: "mpc-signer-3.14.0", initCall: "migrate" },
  },
  "js-hello-near": {
    init: () => ["get_greeting", {}],
    seed: () => [["ann", "set_greeting", { greeting: "good morning", message: "good morning" }]],
  },
};
