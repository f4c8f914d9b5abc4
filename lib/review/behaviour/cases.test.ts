import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startChain, type TestChain } from "@/test/chain";
import { REAL_CONTRACTS, readRealContract } from "@/test/real-contracts";
import { initCall, rehearsalOf, review } from "@/test/review";
import { FAMILIES } from "@/test/upgrade-cases/families";
import { codeOf, isRust, RUST_CASES } from "@/test/upgrade-cases/family";
import { PUBLISHED } from "@/test/upgrade-cases/published";
import { alarmsOf, deployFilled, reviewCase, type Stage } from "@/test/upgrade-cases/try-case";

/** One JavaScript case for each rule, with what it must find. `npm run bench` runs them all. */
const EXPECTED = {
  market: {
    "collection-moved": "not-found credit_of",
    "counter-reset": "overwrites list",
    "owner-lost": "fails configure",
    "record-guard-removed": "opened delist",
    "public-migration": "rerun migrate",
    "prefix-reused": "overwrites pick",
    "prefix-shared-unseen": "shared-prefix count",
    "new-setter-unguarded": "opened set_fee",
    "withdrawal-not-debited": "other-result cash_out",
    "new-field-unset": "unset list",
    "new-field-defaulted": null,
    "new-version-and-constant": null,
    "collection-moved-whole": null,
    "records-converted-on-read": null,
    "stricter-guards": null,
  },
  vault: {
    "record-gains-field": "unreadable get_share",
    "record-fields-swapped": "other-data get_share",
    "variant-inserted": "other-data get_share",
    "hidden-value-reset": "reset null",
    "field-with-migration": null,
  },
  club: { "ballot-keys-changed": "not-found cast", "anyone-accepts": "opened null" },
  gallery: {
    "list-guard-removed": "opened show",
    "nested-argument-renamed": "fails submit",
    "unit-migrated": null,
  },
  tickets: { "bans-orphaned": "not-found buy", "refund-keeps-ticket": "repeatable refund" },
  token: { "taken-code-overwritten": "overwrites lock", "call-argument-renamed": "not-found ft_transfer" },
};

let chain: TestChain;
beforeAll(async () => {
  chain = await startChain();
});
afterAll(() => chain.stop());

for (const [name, family] of Object.entries(FAMILIES)) {
  describe.skipIf(isRust(family) && !RUST_CASES)(`the next versions of ${family.source}`, () => {
    let stage: Stage;
    beforeAll(async () => {
      stage = await deployFilled(chain, await codeOf(family, "base"), family);
    });

    test.each(Object.keys(EXPECTED[name] ?? { ...family.bad, ...family.good }))("%s", async (version) => {
      const result = await reviewCase(chain, stage, family, version);
      if (version in family.good) {
        expect(alarmsOf(result)).toEqual([]);
        expect(result.findings.filter(({ level }) => level === "skipped")).toEqual([]);
        return;
      }
      expect(alarmsOf(result)).not.toEqual([]);
      if (isRust(family)) return;
      const warnings = rehearsalOf(result, "succeeded").behaviour.differences.filter(
        ({ level }) => level === "warning",
      );
      expect(warnings.map(({ kind, method }) => `${kind} ${method}`)).toContain(EXPECTED[name][version]);
    });
  });
}

describe.skipIf(!REAL_CONTRACTS)("published binaries, filled by real calls", () => {
  test.each(Object.entries(PUBLISHED))("%s raises no warning of its behaviour", async (name, published) => {
    const live = await readRealContract(name);
    const { account } = await deployFilled(chain, live, published);
    const { next } = published;
    const call = next?.initCall ? initCall(next.initCall, {}, 200) : null;
    const code = next ? await readRealContract(next.name) : live;
    const { differences, coverage } = rehearsalOf(
      await review(chain, account, { code, initCall: call }),
      "succeeded",
    ).behaviour;

    expect(differences.filter(({ level }) => level === "warning")).toEqual([]);
    expect(coverage.methods.filter(({ status }) => status === "compared").length * 3).toBeGreaterThan(
      coverage.methods.length,
    );
  });
});
