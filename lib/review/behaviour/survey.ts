import { type ByteText, toByteText } from "./byte-text";
import type { Lab } from "./lab";
import { groupOf, prefixesIn, type Sample } from "./sample-state";
import { ROOT, type Trial } from "./trial";
import { accountsIn, createValues, harvest, harvestKey, interleave, type Values } from "./values";

const PER_GROUP = 24;
const MAX_ADMINISTRATORS = 3;
const MAX_USERS = 3;

/** What is known of the contract before any method is explored. */
export interface Survey {
  sample: Sample;
  /** Of the collections that the root names, before or after. */
  prefixes: ByteText[];
  /** The records to aim calls at: the most varied of each group, the groups taking turns. */
  targets: ByteText[];
  values: Values;
  /** Accounts that the root, a policy or a role names, and the contract itself. */
  administrators: string[];
  /** Other accounts that have records. */
  users: string[];
}

function groupBy<T>(items: T[], nameOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const name = nameOf(item);
    groups
      .set(name, groups.get(name) ?? [])
      .get(name)
      ?.push(item);
  }
  return [...groups.values()];
}

/** Records of another size or pattern of zeros are of another variant, and a migration may have missed some. */
export function chooseTargets(lab: Lab, keys: ByteText[], prefixes: ByteText[]): ByteText[] {
  function kindOf(key: ByteText): string {
    const [before, after] = [lab.peek(lab.old, key) ?? "", lab.peek(lab.next, key)];
    const outline = before
      .slice(0, 300)
      .replace(/[a-z\d.-]{2,}/g, "w")
      .replace(/[^\p{Cc}w"]+/gu, "x");
    return JSON.stringify([after === null, before === after, outline]);
  }
  const fromBothEnds = (list: ByteText[]): ByteText[] => interleave([list, list.toReversed()]);
  const groups = groupBy(keys.toSorted(), (key) => groupOf(key, prefixes));
  return interleave(
    groups.map((group) => interleave(groupBy(group, kindOf).map(fromBothEnds)).slice(0, PER_GROUP)),
  );
}

/** `answers` are those of the old code's views without arguments. */
export function survey(lab: Lab, sample: Sample, answers: Trial[], known: string[]): Survey {
  const [root, newRoot] = [lab.old, lab.next].map((side) => lab.peek(side, ROOT));
  const prefixes = [...prefixesIn(root), ...prefixesIn(newRoot)];
  const targets = chooseTargets(
    lab,
    [...sample.keys].filter((key) => key !== ROOT),
    prefixes,
  );
  const values = createValues();
  for (const key of targets) harvestKey(values, key, prefixes);
  for (const key of targets) harvest(values, lab.peek(lab.old, key) ?? "");
  for (const { value } of answers) harvest(values, toByteText(value));
  harvest(values, root ?? "");

  const named = answers.filter(({ call }) =>
    /owner|admin|guard|manager|operator|role|permission/i.test(call.method),
  );
  const { accountId } = lab.old;
  const others = interleave([
    accountsIn(root),
    known,
    named.flatMap(({ value }) => accountsIn(toByteText(value))),
  ]).filter((account) => account !== accountId);
  const administrators = [...others.slice(0, MAX_ADMINISTRATORS), accountId];
  const users = [...values.accounts].filter((account) => !administrators.includes(account));
  // A root that lists its users names more accounts than could all be administrators.
  users.sort((a, b) => Number(others.includes(a)) - Number(others.includes(b)));
  return { sample, prefixes, targets, values, administrators, users: users.slice(0, MAX_USERS) };
}
