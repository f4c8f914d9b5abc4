import { ONE_NEAR } from "@/lib/near/units";
import { STRANGER } from "./call-request";
import type { Slot } from "./shape";
import type { Survey } from "./survey";
import type { Trial } from "./trial";
import { interleave } from "./values";

const MAX_CANDIDATES = 12;
const SMALL = [1n, 0n, 2n, 3n, 10n, 100n];
const LARGE = [1000n, 1_000_000n];

/** A refusal often names the amount that would do. */
function numbersIn({ failure }: Trial): bigint[] {
  const words = failure?.message.replace(/\S+\.(?:rs|js)\S*|\n\s+at [\s\S]*/g, "") ?? "";
  return (words.match(/\b\d{1,30}\b/g) ?? [])
    .slice(0, 3)
    .flatMap((digits) => [BigInt(digits), BigInt(digits) + 1n]);
}

export function depositsFor(survey: Survey, last: Trial): bigint[] {
  const prices = [...survey.values.named].flatMap(([name, [value]]) =>
    /bond|price|deposit|^min/i.test(name) && /^\d{1,27}$/.test(String(value)) ? BigInt(String(value)) : [],
  );
  return [...new Set([0n, 1n, ...numbersIn(last), 100n, ONE_NEAR, ...prices.slice(0, 2), 50n * ONE_NEAR])];
}

/** The values to try in a slot, the likeliest first. Undefined leaves an optional argument out. */
export function candidatesFor({ name, leaf, optional }: Slot, survey: Survey, last?: Trial): unknown[] {
  const { values, users, administrators } = survey;
  const namesakes = (values.named.get(name) ?? []).filter((value) => typeof value !== "object").map(String);
  const orNothing = (list: unknown[]): unknown[] => [
    ...list.slice(0, MAX_CANDIDATES),
    ...(optional ? [undefined] : []),
  ];
  if (leaf.kind === "choice") return orNothing(leaf.among);
  const accounts = [...new Set([...users, ...administrators.slice(0, -1), STRANGER, ...values.accounts])];
  if (leaf.kind === "account") return orNothing(accounts);
  if (leaf.kind === "text") {
    const texts = interleave([namesakes, ["text"], [...values.texts], accounts]);
    return orNothing(/account|owner|user|receiver/.test(name) ? interleave([accounts, texts]) : texts);
  }

  // A count is one past the last index.
  const stored = [...values.numbers]
    .filter((value) => value > 3n)
    .slice(0, 3)
    .flatMap((value) => [value - 1n, value]);
  const own = namesakes.filter((text) => /^\d+$/.test(text)).map(BigInt);
  const first = /^(?:from|start|skip|offset)/.test(name) ? [0n] : /limit/.test(name) ? [10n] : [];
  const said = last ? numbersIn(last) : [];
  const large = leaf.kind === "digits" ? [...LARGE, ONE_NEAR] : LARGE;
  const numbers = [...new Set([...first, 1n, ...said, ...interleave([SMALL, own, stored, large])])];
  return orNothing(
    leaf.kind === "digits" ? numbers.map(String) : numbers.filter((value) => value < 2n ** 53n).map(Number),
  );
}
