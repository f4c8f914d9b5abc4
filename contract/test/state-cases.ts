// Upgrades of a class, as source text. `set` is what any user assigns in the live code; `migrate` is the init call.

export interface StateCase {
  live: string;
  /** The same as `live` unless given. */
  next?: string;
  set?: string;
  migrate?: string;
  unchecked?: string[];
  bindgen?: string;
}

export const HELPERS = `
class Post { static schema = { text: "string" }; text = ""; }
class Note { static schema = { body: "string" }; body = ""; }
class Token { accounts = new LookupMap("a"); supply = 0n;
  static reconstruct(data) { return Object.assign(new Token(), data, { accounts: LookupMap.reconstruct(data.accounts) }); } }
class Fees { rate = 1; static reconstruct(data) { return Object.assign(new Fees(), data); } }
class Tariff { percent = 0; static reconstruct(data) { return Object.assign(new Tariff(), data); } }
class Converting { percent = 0;
  static reconstruct(data) { return Object.assign(new Converting(), { percent: data.percent ?? data.rate }); } }
const enveloped = {
  serializer: (value) => encode(JSON.stringify({ data: value })),
  deserializer: (bytes) => JSON.parse(decode(bytes)).data,
};`;

const KEEPER = 'static schema = { keeper: "string" }; keeper = "";';
const GUARDIAN = 'static schema = { guardian: "string" }; guardian = "";';
const CLAIM = 'app.keeper = "carol.near"';
const POSTS = "static schema = { posts: { array: { value: Post } } }; posts = [];";
const map = (name: string, prefix: string) => `${name} = new LookupMap("${prefix}");`;

/** Each is rolled back with these words. */
export const FORGOTTEN: Record<string, [StateCase, string]> = {
  "a field renamed under a schema": [{ live: KEEPER, next: GUARDIAN, set: CLAIM }, '"keeper" would be lost'],
  "the same, with a migration that does something else": [
    { live: KEEPER, next: GUARDIAN, set: CLAIM, migrate: "0" },
    '"keeper" would be lost',
  ],
  "a renamed field that only the schema declares": [
    {
      live: 'static schema = { keeper: "string" };',
      next: 'static schema = { guardian: "string" };',
      set: CLAIM,
    },
    '"keeper" would be lost',
  ],
  "a field renamed in a nested class with a schema": [
    {
      live: "static schema = { pin: Post }; pin = new Post();",
      next: "static schema = { pin: Note }; pin = new Note();",
      set: 'app.pin.text = "hi"',
    },
    '"pin.text" would be lost',
  ],
  "a field renamed in the elements of a list": [
    { live: POSTS, next: POSTS.replace("Post ", "Note "), set: 'app.posts.push({ text: "hi" })' },
    '"posts[].text" would be lost',
  ],
  "a field renamed in a class that reconstructs itself": [
    { live: "fees = new Fees();", next: "fees = new Tariff();" },
    '"fees.rate" would be lost',
  ],
  "a new key in a nested object": [
    { live: "limits = { fee: 2 };", next: "limits = { fee: 2, max: 100 };" },
    'no field "limits.max"',
  ],
  "a new key two levels down": [
    { live: "a = { b: { c: 1 } };", next: "a = { b: { c: 1, d: null } };" },
    'no field "a.b.d"',
  ],
  "a new key in a list of records": [
    { live: "tiers = [{ min: 0 }];", next: "tiers = [{ min: 0, max: 1 }];" },
    'no field "tiers[].max"',
  ],
  "a new collection": [{ live: "n = 0;", next: 'n = 0; names = new UnorderedMap("n");' }, 'no field "names"'],
  "a default of null, which the SDK cannot load": [
    { live: 'note = "";', next: "note = null;" },
    '"note" does not load',
  ],
  "a number that becomes a bigint": [
    { live: "n = 0;", next: "n = 0n;" },
    '"n" is stored as number, not as bigint',
  ],
  "a text that becomes a bigint": [
    { live: 'n = "0";', next: "n = 0n;" },
    '"n" is stored as string, not as bigint',
  ],
  "an object that becomes a date": [
    { live: "at = {};", next: "at = new Date(0);" },
    "as object, not as date",
  ],
  "a nested value of another kind": [
    { live: "limits = { fee: 2 };", next: 'limits = { fee: "2" };' },
    '"limits.fee" is stored as number',
  ],
  "a map that becomes a Vector": [
    { live: 'all = new UnorderedMap("a");', next: 'all = new Vector("a");' },
    '"all" is stored as UnorderedMap, not as Vector',
  ],
  "a LookupMap that becomes a LookupSet": [
    { live: map("seen", "s"), next: 'seen = new LookupSet("s");' },
    "as LookupMap, not as LookupSet",
  ],
  "a LookupSet that becomes a LookupMap": [
    { live: 'seen = new LookupSet("s");', next: map("seen", "s") },
    "as LookupSet, not as LookupMap",
  ],
  "a Vector that becomes a plain object": [
    { live: 'all = new Vector("a");', next: "all = {};" },
    "as Vector, not as object",
  ],
  "a new schema that leaves out a collection": [
    { live: map("credits", "c"), next: `static schema = {}; ${map("credits", "c")}` },
    'the schema leaves out "credits"',
  ],
  "two collections on one prefix": [
    {
      live: `static schema = { credits: LookupMap }; ${map("credits", "c")}`,
      next: `static schema = { credits: LookupMap, colours: LookupMap }; ${map("credits", "c")} ${map("colours", "c")}`,
    },
    '"colours" and "credits"',
  ],
  "a prefix that runs into another": [
    { live: map("a", "c"), next: map("a", "c") + map("b", "co"), migrate: "0" },
    '"a" and "b"',
  ],
  "a prefix that an UnorderedMap uses inside": [
    {
      live: 'a = new UnorderedMap("c");',
      next: 'a = new UnorderedMap("c"); b = new Vector("cu");',
      migrate: "0",
    },
    '"a" and "b"',
  ],
  "the prefix of a nested collection": [
    { live: "token = new Token();", next: `token = new Token(); ${map("admins", "a")}`, migrate: "0" },
    '"admins" and "token.accounts"',
  ],
  "the same, in a default that a schema fills in": [
    {
      live: `static schema = { admins: LookupMap }; ${map("admins", "a")}`,
      next: `static schema = { admins: LookupMap, token: Token }; ${map("admins", "a")} token = new Token();`,
    },
    '"admins" and "token.accounts"',
  ],
  "a migration that stores the wrong kind": [
    { live: "cap = 0n;", migrate: 'app.cap = "70"' },
    '"cap" is stored as string, not as bigint',
  ],
  "a new field under a serializer of the app's own": [
    { live: "n = 0;", next: "n = 0; m = 0;", bindgen: "enveloped" },
    'no field "m"',
  ],
  "a field beside one that is opted out": [
    { live: "limits = {};", next: "limits = { max: 1, maximum: 2 };", unchecked: ["limits.max"] },
    'state: the stored state has no field "limits.maximum".',
  ],
};

const USER_VALUES = "cap = 0n; note = ''; limits = { fee: 2, max: 3 }; roles = { admin: 'a' }; list = [];";
const SET_USER_VALUES = `Object.assign(app, { cap: "70", note: undefined, limits: { fee: "x" }, roles: { bob: 1 }, extra: 1,
  list: JSON.parse("[".repeat(150) + "]".repeat(150)) })`;

export const GOOD: Record<string, StateCase> = {
  "values of any kind that users set": { live: USER_VALUES, set: SET_USER_VALUES },
  "the same, carried through a migration": {
    live: USER_VALUES,
    next: `${USER_VALUES} added = 1;`,
    set: SET_USER_VALUES,
    migrate: "0",
  },
  "new fields, nulls, dictionaries and undeclared keys under a schema": {
    live: 'static schema = { pin: Post, by: { map: { key: "string", value: "string" } } }; pin = new Post(); by = {}; last = null; n = 0;',
    next: 'static schema = { pin: Post, by: { map: { key: "string", value: "string" } }, log: Vector }; pin = new Post(); by = { a: "b" }; last = null; n = 0; log = new Vector("l"); title = "";',
    set: 'Object.assign(app, { by: { x: "y" }, last: "bob", n: "7", undeclared: 1 })',
  },
  "a rename with its migration, which leaves the old key": {
    live: KEEPER,
    next: GUARDIAN,
    set: CLAIM,
    migrate: "app.guardian = old.keeper",
  },
  "a rename that the class converts as it loads": {
    live: "fees = new Fees();",
    next: "fees = new Converting();",
  },
  "a nested key that goes, a null, and another default or prefix": {
    live: 'limits = { fee: 2, max: 3 }; n = 0; all = new Vector("a"); seen = new LookupSet("s");',
    next: 'limits = { fee: 9 }; n = ""; all = new Vector("b"); seen = new LookupSet("s");',
    set: "app.n = null",
  },
  "prefixes that only look alike, and a clash that the live code has": {
    live: map("x", "x") + map("y", "x"),
    next: `${map("y", "x") + map("x", "x")} a = new Vector("m"); b = new Vector("m2"); c = new UnorderedMap("u");
      d = new UnorderedMap("ub"); ${map("e", "e") + map("f", "e:old")}`,
    migrate: "0",
  },
  "a set that a migration moves to a new map": {
    live: 'seen = new LookupSet("s");',
    next: map("seen", "t"),
    migrate: 'app.seen = new LookupMap("t")',
  },
  "fields that are opted out": {
    live: "limits = { fee: 2 }; n = 0; gone = 1; tiers = [{}];",
    next: "limits = { fee: 2, max: 1 }; n = 0n; tiers = [{ max: 1 }];",
    unchecked: ["limits.max", "n", "gone", "tiers"],
  },
  "a serializer of the app's own": { live: "n = 0; limits = { fee: 2 };", bindgen: "enveloped" },
};
