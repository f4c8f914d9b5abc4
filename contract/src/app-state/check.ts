import { type Fields, getConfig } from "../config";
import { fail } from "../fail";
import type { Handover, Shape } from "../records";
import { shareKeys } from "./collections";
import { type Comparison, compare, type Fault, findDropped, quoted } from "./compare";
import { contractForHooks, loadedNames, ownValue, readStored, reconstruct, revive } from "./load";
import { sample } from "./sample";
import { ANY, declaredShape, EACH } from "./shape";

const MAX_MESSAGE_LENGTH = 500;
const UNDECLARED: Shape = { kind: ANY, optional: true };

function messageOf(error: unknown): string {
  return String(error instanceof Error ? error.message : error);
}

function findSharedKeys({ collections, faults }: Comparison): void {
  collections.forEach((one, index) => {
    for (const other of collections.slice(0, index)) {
      if (!shareKeys(one, other)) continue;
      // In an order that moving the fields does not change.
      const paths = [one.path, other.path].sort();
      const text = `the prefixes of ${paths.map(quoted).join(" and ")} give them the same storage keys`;
      faults.push({ paths, text, isNew: one.isNew || other.isNew });
    }
  });
}

/** Where the state does not fit this code's class. A fault without a path is one that stops it from loading. */
function findFaults(live: Shape | null, migrated: boolean): Fault[] {
  const { contractClass } = getConfig();
  const state = readStored();
  if (!state && contractClass._requireInit()) throw new Error("the contract is not initialized");
  const shape = declaredShape();
  const fresh = contractClass._create();
  const into: Comparison = { knowsLive: live !== null, migrated, faults: [], collections: [] };
  const stored: Fields = { ...state?.fields };
  const loaded: Fields = state ? {} : fresh;

  for (const name of state ? loadedNames(fresh, state) : Object.keys(fresh)) {
    const path = `.${name}`;
    const part = shape.parts?.[path] ?? UNDECLARED;
    const known = into.faults.length;
    let failure: string | undefined;
    try {
      const value = ownValue(stored, name);
      if (state?.isRaw && value !== undefined) stored[name] = revive(state, name, sample(value, part));
      if (state) loaded[name] = reconstruct(fresh, name, ownValue(stored, name));
    } catch (error) {
      failure = `${quoted(path)} does not load (${messageOf(error)})`;
    }
    const values = { stored: ownValue(stored, name), loaded: ownValue(loaded, name) };
    compare(into, { path, shape: part, live: live?.parts?.[path], ...values });
    if (failure)
      into.faults.push({ paths: [], text: into.faults.splice(known)[0]?.text ?? failure, isNew: true });
  }
  findDropped(into, { path: "", shape, live: live ?? undefined, stored, loaded }, true);
  findSharedKeys(into);
  return into.faults;
}

/** Runs in the live code, which nothing in its state may stop from being replaced. */
export function faultsLivedWith(shape: Shape | null): string[] {
  try {
    return findFaults(shape, false).map(({ text }) => text);
  } catch {
    return [];
  }
}

function isUnchecked(path: string): boolean {
  const within = `${path.replace(/\[/g, ".[")}.`;
  return (getConfig().hooks.uncheckedFields ?? []).some((field) =>
    within.startsWith(`.${field.replace(/\[/g, ".[")}.`),
  );
}

/** A fault is the upgrade's doing if the class changed there, or if the init call brought it about. */
function findCause(handover: Handover | null, migrated: boolean): string | null {
  const isBroughtAbout = ({ paths, text }: Fault): boolean =>
    // Which elements were sampled may have changed.
    migrated && !paths[0]?.includes(EACH) && !handover?.faults?.includes(text);
  const texts = findFaults(handover?.shape ?? null, migrated)
    .filter((fault) => (fault.isNew || isBroughtAbout(fault)) && !fault.paths.some(isUnchecked))
    .map(({ text }) => text);
  if (texts.length > 0) return [...new Set(texts)].join("; ");

  const verdict = getConfig().hooks.checkState?.(contractForHooks());
  if (verdict instanceof Promise) return "checkState is async, so its verdict would come too late";
  return verdict === false ? "checkState returned false" : null;
}

/** Fails unless this code can work with the stored state. */
export function checkState(handover: Handover | null, migrated: boolean): void {
  let cause: string | null;
  try {
    cause = findCause(handover, migrated);
  } catch (error) {
    cause = messageOf(error);
  }
  if (cause === null) return;
  fail(
    "ERR_STATE_CHECK_FAILED",
    `The new code cannot use the contract's state: ${cause.slice(0, MAX_MESSAGE_LENGTH)}. Propose it with a migration as its init call, or name a field that needs none in uncheckedFields.`,
  );
}
