import type { Edit, Family } from "./family";

const migrate = (changes: string): Edit[] => [
  ["limit: 16 };", "limit: 16, epoch: 8 };"],
  ["total: 0,", "total: 0, epoch: 0,"],
  [
    "// new method",
    `export function migrate() {
      assert(near.predecessorAccountId() === near.currentAccountId(), "private");
      const { epoch, ...before } = ROOT;
      save(STATE, ROOT, { ...load(STATE, before), epoch: 1, ${changes} });
    }`,
  ],
];

export const vault: Family = {
  source: "vault.ts",
  init: ({ owner }) => ["init", { keeper: owner }],
  seed: () => [
    ["ann", "stake", {}, 600n],
    ["ann", "stake", {}, 50n],
    ["bob", "stake", {}, 80n],
    ["owner", "set_terms", { rate: 9, limit: "5000" }],
  ],
  bad: {
    "record-gains-field": [
      ["earned: 16 };", "earned: 16, since: 8 };"],
      ["earned: 0n }", "earned: 0n, since: 0 }"],
    ],
    "record-fields-swapped": [["staked: 16, earned: 16", "earned: 16, staked: 16"]],
    "root-fields-swapped": [["total: 16, limit: 16", "limit: 16, total: 16"]],
    "variant-inserted": [['["basic", "gold"]', '["basic", "silver", "gold"]']],
    "prefix-shifted": [["[2, ...encodeField", "[3, ...encodeField"]],
    "hidden-value-reset": migrate("limit: 10n ** 30n"),
  },
  good: {
    "field-with-migration": migrate(""),
    "variant-appended": [['["basic", "gold"]', '["basic", "gold", "platinum"]']],
  },
};
