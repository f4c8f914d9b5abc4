import { expect, test } from "vitest";
import { buildInlineFixture } from "@/contract/toolchain/build-fixture";
import { EXPORT_METHODS } from "./app";
import { errorCode, startBed } from "./bed";
import { type Governed, MIGRATE, type Named } from "./governed";
import { FORGOTTEN, GOOD, HELPERS, type StateCase } from "./state-cases";

const CASES = [...Object.values(FORGOTTEN).map(([one]) => one), ...Object.values(GOOD)];

/** A build for each case would take minutes. This one holds every class, and acts as the one that was chosen. */
function buildSide(side: "live" | "next"): Promise<Uint8Array> {
  const cases = CASES.map(
    ({ bindgen = "{}", set = "0", migrate = "0", unchecked = [], ...classes }) => `() => ({
      App: NearBindgen(${bindgen})(class { ${classes[side] ?? classes.live} }),
      set: (app) => ${set}, migrate: (app, old) => ${migrate}, unchecked: ${JSON.stringify(unchecked)} })`,
  );
  return buildInlineFixture(`
import { initializePolicy, updatable } from "near-airlock/contract";
import { decode, encode, LookupMap, LookupSet, NearBindgen, near, UnorderedMap, UnorderedSet, Vector } from "near-sdk-js";
${EXPORT_METHODS}
${HELPERS}
const cases = [${cases}];
let index;
const chosen = () => cases[index ??= Number(near.storageRead("case") ?? 0)]();
class Chosen {}
for (const name of ["_create", "_deserialize", "_reconstruct", "_requireInit"]) Chosen[name] = (...args) => chosen().App[name](...args);
const hooks = { uncheckedFields: [] };
updatable(Chosen, hooks);
Object.defineProperty(hooks, "uncheckedFields", { get: () => chosen().unchecked });

export function init() { initializePolicy(JSON.parse(near.input()).policy); }
export function choose() {
  near.storageWrite("case", near.input());
  const { App, set } = chosen();
  const app = App._create();
  set(app);
  App._saveToStorage(app);
}
export function migrate() {
  const { App, migrate } = chosen();
  const [app, old] = [App._create(), App._getState()];
  if (app.constructor.schema) App._reconstruct(app, old);
  else for (const name in app) if (name in old || name === "note") app[name] = old[name];
  migrate(app, old);
  App._saveToStorage(app);
}
export function side() { return "${side}"; }`);
}

const { govern, alice, stranger } = await startBed();
const [live, next] = [await buildSide("live"), await buildSide("next")];

/** A proposal that was rolled back is still open, so the next case uses it too. */
const staged = new Map<boolean, { book: Governed; vote: Named }>();

async function upgrade(one: StateCase) {
  const migrates = one.migrate !== undefined;
  if (!staged.has(migrates)) {
    const book = await govern({ cooldown: 0 }, live);
    staged.set(migrates, { book, vote: await book.propose(next, migrates ? { init_call: MIGRATE } : {}) });
  }
  const { book, vote } = staged.get(migrates);
  await book.must(stranger, "choose", CASES.indexOf(one));
  const outcome = await book.call(alice, "accept_update", vote);
  const deployed = (await book.checksum()) === vote.checksum;
  if (deployed) staged.delete(migrates);
  return { outcome, deployed };
}

test.each(Object.entries(FORGOTTEN))("%s is rolled back, and named", async (_, [one, words]) => {
  const { outcome, deployed } = await upgrade(one);
  expect(errorCode(outcome)).toBe("ERR_STATE_CHECK_FAILED");
  expect(outcome.failure).toContain(words);
  expect(deployed).toBe(false);
});

test.each(Object.entries(GOOD))("an upgrade deploys with %s", async (_, one) => {
  const { outcome, deployed } = await upgrade(one);
  expect(outcome.failure).toBeNull();
  expect(deployed).toBe(true);
});
