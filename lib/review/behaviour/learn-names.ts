import type { Leaf, Shape } from "./shape";
import { crashed, outcomeOf, type Trial } from "./trial";

const MAX_NAMES = 4000;
/** No contract takes it, so a method that minds it minds any name. */
const NONSENSE = "zq_no_such_name";

const ACCOUNT_NAME =
  /account|owner|receiver|sender|spender|user|holder|admin|member|beneficiary|^(?:to|who|from|by)$/i;
const LIST_NAME = /(?:_id|[a-z]Id|account|amount|member|user|token|item|receiver|owner)s$|list$/;
const TEXT_NAME = /text|name|title|message|memo|label|note|desc|colou?r|symbol|key|tag|ur[il]|msg|role/i;

/** Words among a binary's constants that could name an argument. */
export function namesIn(constants: string): string[] {
  const words = constants.match(/(?<![A-Za-z_])[a-z_][A-Za-z\d_]{1,31}(?![A-Za-z_])/g) ?? [];
  return [...new Set(words)].filter((word) => !word.startsWith("__")).slice(-MAX_NAMES);
}

/** What to try for an argument that nothing but its name and its namesakes tell anything of, likeliest first. */
export function kindsFor(name: string, namesakes: unknown[]): Shape[] {
  const [example] = namesakes;
  const kinds: Leaf[] = [{ kind: "number" }, { kind: "digits" }, { kind: "text" }, { kind: "account" }];
  const likeliest = ACCOUNT_NAME.test(name) ? "account" : TEXT_NAME.test(name) ? "text" : null;
  const stored = typeof example === "string" ? (/^\d+$/.test(example) ? "digits" : "text") : typeof example;
  const rank = ({ kind }: Leaf): number => (kind === likeliest ? 0 : kind === stored ? 1 : 2);
  const flag: Leaf = { kind: "choice", among: [true, false] };
  const objects = namesakes.filter((value) => typeof value === "object");
  const list: Shape = {
    kind: "list",
    items: [{ kind: /amount/i.test(name) ? "digits" : (likeliest ?? "text") }],
  };
  return [
    ...(LIST_NAME.test(name) ? [list] : []),
    ...(stored === "boolean" ? [flag] : []),
    ...(objects.length > 0 ? [{ kind: "choice", among: objects } as const] : []),
    ...kinds.sort((a, b) => rank(a) - rank(b)),
    flag,
    list,
  ];
}

/** How well a kind of value suits an argument, by how the call went with it and `without` it. */
export function fitOf(trial: Trial, without: Trial): number {
  if (trial.status !== "failed" || trial.failure?.kind === "prohibitedInView") return 3;
  if (crashed(trial)) return 0;
  return trial.failure?.message === without.failure?.message ? 1 : 2;
}

/**
 * Finds one more argument of a method that declares none, as in JavaScript, which ignores fields that it does
 * not know. So all names are sent at once, and if the call then goes another way, halving finds the name.
 */
export async function findArgument(
  ask: (extra: Record<string, unknown>) => Promise<Trial>,
  names: string[],
): Promise<string | null> {
  const usual = outcomeOf(await ask({}));
  // One of the two passes for a number, and the other for a string, an amount and an account.
  for (const value of ["11", 2]) {
    const matters = async (some: string[]): Promise<boolean> =>
      outcomeOf(await ask(Object.fromEntries(some.map((name) => [name, value])))) !== usual;
    if (!(await matters(names))) continue;
    if (await matters([NONSENSE])) return null;
    // Prefixes, since a name may matter only together with an earlier one. The likely names come first.
    let [without, including] = [0, Math.min(32, names.length)];
    if (!(await matters(names.slice(0, including)))) [without, including] = [including, names.length];
    while (including - without > 1) {
      const middle = (without + including) >> 1;
      if (await matters(names.slice(0, middle))) including = middle;
      else without = middle;
    }
    return names[without] ?? null;
  }
  return null;
}
