import { startChain } from "@/test/chain";
import { FAMILIES } from "@/test/upgrade-cases/families";
import { codeOf, isRust, RUST_CASES } from "@/test/upgrade-cases/family";
import { alarmsOf, deployFilled, reviewCase } from "@/test/upgrade-cases/try-case";
import type { Figure } from "./figure";

const MOST_MISSED = 0.15;

/** The catch rate and the false alarms, on our own cases. The Rust ones count where AIRLOCK_RUST_CASES is set. */
export default async function benchReviewCases(): Promise<Figure[]> {
  const chain = await startChain();
  const tried = { bad: 0, good: 0 };
  const wrong = { bad: 0, good: 0 };
  try {
    for (const family of Object.values(FAMILIES).filter((each) => RUST_CASES || !isRust(each))) {
      const stage = await deployFilled(chain, await codeOf(family, "base"), family);
      for (const label of ["bad", "good"] as const) {
        for (const name of Object.keys(family[label])) {
          const isFlagged = alarmsOf(await reviewCase(chain, stage, family, name)).length > 0;
          tried[label]++;
          if (isFlagged === (label === "bad")) continue;
          wrong[label]++;
          console.log(`${label === "bad" ? "Missed" : "False alarm"}: ${family.source}, ${name}`);
        }
      }
    }
  } finally {
    await chain.stop();
  }
  return [
    {
      name: `Caught, of ${tried.bad} damaging upgrades`,
      value: 100 * (1 - wrong.bad / tried.bad),
      unit: "%",
    },
    { name: "Missed", value: wrong.bad, unit: "upgrades", goal: Math.floor(MOST_MISSED * tried.bad) },
    { name: `False alarms, of ${tried.good} sound upgrades`, value: wrong.good, unit: "upgrades", goal: 0 },
  ];
}
