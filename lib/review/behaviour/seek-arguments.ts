import { field } from "@/lib/near/field";
import { candidatesFor } from "./candidates";
import { findArgument, fitOf, kindsFor } from "./learn-names";
import { FIRST_SLOT, type Point, type Search, type Task } from "./search";
import { argumentsOf, NO_ARGUMENTS, type Shape, slotsOf } from "./shape";
import type { Trial } from "./trial";

const MAX_ARGUMENTS = 8;
/** Strings and lists have these too, so that they matter is no sign of an object. */
const BUILT_IN = ["length", "toString", "valueOf", "toJSON", "constructor"];

type Fields = Record<string, Shape>;

/** The method's arguments, with those of `inner` inside the last of them. */
function shapeOf(outer: Fields, inner: { name: string; fields: Fields } | null): Shape {
  return {
    kind: "struct",
    fields: inner ? { ...outer, [inner.name]: { kind: "struct", fields: inner.fields } } : outer,
  };
}

/** Learns the arguments of a method that declares none, one at a time, and the fields of one that is an object. */
export async function seekArguments({ lab, side, survey, names }: Task, search: Search): Promise<void> {
  let outer: Fields = {};
  let inner: { name: string; fields: Fields } | null = null;

  /** One more name that matters, at the top or `within` an argument. */
  function seekFrom({ call }: Trial, within?: string): Promise<string | null> {
    const given = JSON.parse(call.args);
    const held = within === undefined ? given : Object(field(given, within));
    const ask = (extra: object): Promise<Trial> => {
      const args =
        within === undefined ? { ...extra, ...given } : { ...given, [within]: { ...extra, ...held } };
      return lab.run(side, { ...call, args: JSON.stringify(args) });
    };
    return findArgument(
      ask,
      names.filter((name) => !Object.hasOwn(held, name) && !(within && BUILT_IN.includes(name))),
    );
  }

  /** A guard may turn the best caller away before any argument is looked at, so the others are tried too. */
  async function seek(): Promise<{ name: string; point: Point; trial: Trial } | null> {
    const best = search.best();
    const callers = !search.isView() && best.trial.status === "failed" ? search.callers() : [];
    const others = callers.flatMap((id) =>
      [0n, 1n].map((deposit): Point => [id, deposit, ...best.point.slice(FIRST_SLOT)]),
    );
    const ways = new Set<string>();
    for (const point of [best.point, ...others]) {
      const trial = await search.run(point);
      // Users who are refused alike need not each be asked. An administrator may only seem to be.
      const way = `${trial.failure?.message} ${survey.administrators.find((id) => id === point[0])} ${trial.reads.size}`;
      const name = ways.has(way) || /payable/.test(way) ? null : await seekFrom(trial, inner?.name);
      if (name !== null) return { name, point, trial };
      ways.add(way);
    }
    return null;
  }

  for (let shape = NO_ARGUMENTS, found = 0; found < MAX_ARGUMENTS; found++) {
    const next = await seek();
    if (!next && !inner) return;
    if (!next) {
      [outer, inner] = [shape.kind === "struct" ? shape.fields : outer, null];
      continue;
    }
    const { name, trial: without } = next;
    names.unshift(...names.splice(names.indexOf(name), 1));

    // The first kind of value that gets the call furthest.
    let chosen = { kind: NO_ARGUMENTS, point: next.point, fit: -1 };
    for (const kind of kindsFor(name, survey.values.named.get(name) ?? [])) {
      const wider: Shape = inner
        ? shapeOf(outer, { ...inner, fields: { ...inner.fields, [name]: kind } })
        : shapeOf({ ...outer, [name]: kind }, null);
      const point: Point = [
        ...next.point,
        ...slotsOf(kind, name).map((slot) => candidatesFor(slot, survey)[0]),
      ];
      const fit = fitOf(
        await lab.run(side, { ...without.call, args: argumentsOf(wider, point.slice(FIRST_SLOT)) }),
        without,
      );
      if (fit > chosen.fit) chosen = { kind, point, fit };
    }

    const isObject: boolean = !inner && chosen.fit < 3 && (await seekFrom(without, name)) !== null;
    if (isObject) inner = { name, fields: {} };
    else if (inner) inner.fields = { ...inner.fields, [name]: chosen.kind };
    else outer = { ...outer, [name]: chosen.kind };
    shape = shapeOf(outer, inner);
    await search.restart(shape, isObject ? next.point : chosen.point);
    await search.climb();
  }
}
