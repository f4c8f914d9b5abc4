import { buildInlineFixture } from "@/contract/toolchain/build-fixture";

export const EXPORT_METHODS = 'export * from "near-airlock/contract/methods";';

/** Members with a list for a hook to read, a collection to break, bulk to grow and a migration that resets it all. */
export const CLUB = `
  guardians = []; queue = new Vector("q"); posts = []; late = false;
  @call({}) post({ count }) { for (let i = 0; i < count; i++) this.posts.push({ by: "someone.near", text: "hello there", likes: i }); }
  @migrate({}) repair() { assertPrivate(); }`;

/** As the docs have them, reading the state first. One throws to refuse, and `late` makes the verdict a promise. */
const CLUB_HOOKS = `
  isAuthorizedToProposeUpdate: (id, club, policy) => club.guardians.includes(id) || policy.maintainers.includes(id),
  isAuthorizedToAcceptUpdate(id, club, policy) {
    if (club.guardians.includes("not " + id)) throw new Error("barred");
    return club.guardians.includes(id) || policy.owners.includes(id);
  },
  checkState: (club) => club.late ? Promise.reject() : true,`;

export interface AppParts {
  /** Inside the class, beside `init` and a `set` through which anyone assigns any field. */
  members?: string;
  hooks?: string;
  exports?: string;
}

export function appSource(parts: AppParts): string {
  const { members = "", hooks = "", exports = EXPORT_METHODS } = parts;
  return `
import { assertPrivate, initializePolicy, updatable } from "near-airlock/contract";
import { call, initialize, migrate, NearBindgen, near, Vector, view } from "near-sdk-js";
${exports}
@NearBindgen({ requireInit: true })
class App {
  @initialize({}) init({ policy }) { initializePolicy(policy); }
  @call({}) set(fields) { Object.assign(this, fields); }
  ${members}
}
updatable(App, { ${hooks} });
export function write_state() { near.storageWrite("STATE", near.input()); }`;
}

/** A small governed contract, built whether or not it would lock its owners out. */
export function buildApp(parts: AppParts): Promise<Uint8Array> {
  return buildInlineFixture(appSource(parts), { unchecked: true });
}

export function buildClub(kind: "plain" | "hooked"): Promise<Uint8Array> {
  return buildApp({ members: CLUB, hooks: kind === "hooked" ? CLUB_HOOKS : "" });
}

/** For `write_state`, through which anyone replaces the whole state. */
export function clubState(fields: object): object {
  return { guardians: [], queue: { prefix: "q", length: 0 }, posts: [], late: false, ...fields };
}

export const REPAIR = { init_call: { method: "repair", args: "", gas: "20000000000000" } };
