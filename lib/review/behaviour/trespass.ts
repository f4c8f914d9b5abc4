import { fromByteText, showKey } from "./byte-text";
import { STRANGER } from "./call-request";
import type { Context } from "./context";
import { lostValues } from "./leaves";
import { ROOT, type Trial } from "./trial";

/** The places in the root that a call changed: its fields, or in Borsh the offsets of its bytes. */
function placesOf({ writes }: Trial): string[] {
  const { before, after } = writes.find(({ key }) => key === ROOT) ?? {};
  if (!before || !after) return [];
  if (before.startsWith("{"))
    return lostValues(fromByteText(before), fromByteText(after)).map(({ path }) => path);
  return before.length === after.length
    ? [...before].flatMap((byte, at) => (byte === after[at] ? [] : `${at}`))
    : [];
}

/** What a stranger's call does to stored data that the old code kept from strangers, whether or not a view shows it. */
export function trespassOf({ lab, survey, studies }: Context, trial: Trial): string | null {
  const root = trial.writes.find(({ key }) => key === ROOT);
  if (survey.administrators.some((id) => root?.before?.includes(id) && !root.after?.includes(id)))
    return "replace an account that the state names";

  const worked = studies.flatMap(({ pairs }) => pairs.flatMap(({ old }) => (old.status === "ok" ? old : [])));
  const removes = ({ writes }: Trial): string | undefined =>
    writes.some(({ before }) => before === null)
      ? undefined
      : writes.find(({ after }) => after === null)?.key;
  const removed = removes(trial);
  if (
    removed !== undefined &&
    !worked.some((old) => old.call.callerId === STRANGER && removes(old) !== undefined)
  )
    return `remove the record ${showKey(removed)}`;

  const [was, is] = [lab.peek(lab.old, ROOT) ?? "", lab.peek(lab.next, ROOT) ?? ""];
  // Offsets mean the same on both sides only where fields were at most appended.
  if (!was.startsWith("{") && !is.startsWith(was)) return null;
  const isAdministrator = ({ call }: Trial): boolean => survey.administrators.includes(call.callerId ?? "");
  const openMethods = new Set(worked.flatMap((old) => (isAdministrator(old) ? [] : old.call.method)));
  const changedBy = (open: boolean): Set<string> =>
    new Set(worked.filter(({ call }) => openMethods.has(call.method) === open).flatMap(placesOf));
  const [guarded, open] = [changedBy(false), changedBy(true)];
  const places = placesOf(trial);
  return places.some((place) => guarded.has(place)) && !places.some((place) => open.has(place))
    ? "change a setting that only its administrators could"
    : null;
}
