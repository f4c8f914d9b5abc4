import { field } from "@/lib/near/field";
import { parseJson, stringifyJson } from "@/lib/near/json";
import { listNames } from "@/lib/review/wording";
import { type ByteText, decodeText, encodeText } from "./byte-text";
import type { Context } from "./context";
import { differenceOf } from "./example";
import type { CallRequest, Difference } from "./model";
import { outcomeOf, ROOT, type Side, type Trial, withRecords } from "./trial";
import { interleave } from "./values";

const MAX_REPLAYS = 200;

type Fields = Record<string, unknown>;

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function fieldsOf(root: ByteText | null | undefined): Fields | null {
  try {
    const json = parseJson(decodeText(root ?? ""));
    return isFields(json) ? json : null;
  } catch {
    return null;
  }
}

const rootAfter = ({ writes }: Trial): ByteText | null | undefined =>
  writes.find(({ key }) => key === ROOT)?.after;

/** The paths that the new code starts with and that `live` lacks, and `live` with those filled in. */
function fill(
  live: Fields,
  fresh: Fields,
  formerly: unknown,
  path: string[] = [],
): { filled: Fields; paths: string[][] } {
  const filled = new Map(Object.entries(live));
  const paths: string[][] = [];
  for (const [name, value] of Object.entries(fresh)) {
    const held = filled.get(name);
    if (isFields(held) && isFields(value)) {
      const inner = fill(held, value, field(formerly, name), [...path, name]);
      filled.set(name, inner.filled);
      paths.push(...inner.paths);
    } else if (held === undefined && field(formerly, name) === undefined) {
      // One that the old code started with too has been removed since, by the contract's own doing.
      filled.set(name, value);
      paths.push([...path, name]);
    }
  }
  return { filled: Object.fromEntries(filled), paths };
}

/** What the new and the old code store on an account that has no state yet. */
async function freshRoots({ lab, studies }: Context): Promise<(Fields | null)[]> {
  const start = async (side: Side, call: CallRequest): Promise<Fields | null> =>
    fieldsOf(rootAfter(await lab.run(withRecords(side, [{ key: ROOT, after: null }]), call)));
  for (const { kind, presence, pairs } of studies) {
    const call = kind === "call" && presence === "both" ? pairs[0]?.next.call : undefined;
    const fresh = call && (await start(lab.next, call));
    if (call && fresh) return [fresh, await start(lab.old, call)];
  }
  return [];
}

/**
 * JavaScript loads a state that lacks a new field without complaint, and leaves the field undefined. That is
 * damage if a call goes another way once the field has the value that the new code starts it with.
 */
export async function findUnsetFields(context: Context): Promise<Difference | null> {
  const { lab, studies } = context;
  const live = fieldsOf(lab.peek(lab.next, ROOT));
  const [fresh, formerly] = live ? await freshRoots(context) : [];
  const { filled, paths = [] } = live && fresh && formerly ? fill(live, fresh, formerly) : {};
  if (paths.length === 0) return null;

  const side = withRecords(lab.next, [{ key: ROOT, after: encodeText(stringifyJson(filled)) }]);
  const seen = (trial: Trial): string => {
    // Arithmetic on a missing number gives NaN, which is stored as null.
    const root = fieldsOf(rootAfter(trial));
    const unset = paths.filter((path) => field(root, ...path) === null && field(fresh, ...path) !== null);
    return unset.join() + outcomeOf({ ...trial, writes: trial.writes.filter(({ key }) => key !== ROOT) });
  };
  for (const pair of interleave(studies.map(({ pairs }) => pairs)).slice(0, MAX_REPLAYS)) {
    // A call that does what it always did has lost nothing, unless a new check fails to stop it.
    const trial = await lab.run(side, pair.next.call);
    if (trial.status === "unknown" || seen(trial) === seen(pair.next)) continue;
    if (trial.status === "ok" && outcomeOf(pair.old) === outcomeOf(pair.next)) continue;
    const names = listNames(paths.map((path) => path.join(".")));
    return differenceOf(
      "warning",
      "stored-data",
      "unset",
      pair,
      `runs without ${names}, which the new code starts with and no migration sets.`,
    );
  }
  return null;
}
