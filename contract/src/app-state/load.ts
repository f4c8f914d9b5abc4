// The app's `STATE`, a field at a time: what is broken or large in one field must not cost governance the others.
// Every call starts a new engine, and no upgrade method writes `STATE`, so nothing kept here goes stale.
import { type Fields, getConfig } from "../config";
import { decodeText, encodeText, readKey, valueSize } from "../host";
import { isObject } from "../json";

const APP_STATE_KEY = "STATE";

interface Stored {
  fields: Fields;
  /** The fields are bare JSON, which the class's deserializer has yet to see. */
  isRaw: boolean;
}

let hasFailed = false;

/** Whether something that this call tried to load would not. */
export function loadHasFailed(): boolean {
  return hasFailed;
}

/** Runs `load` at most once, and repeats its result or its error. */
function once<T>(load: () => T): () => T {
  let repeat: (() => T) | undefined;
  return () => {
    if (repeat) return repeat();
    try {
      const value = load();
      repeat = () => value;
    } catch (error) {
      hasFailed = true;
      repeat = () => {
        throw error;
      };
    }
    return repeat();
  };
}

export const storedBytes = once((): number => valueSize(APP_STATE_KEY));

/** True of the SDK's deserializer, and of any other that returns what `JSON.parse` gives it, untouched. */
function onlyParsesJson(): boolean {
  const { parse } = JSON;
  const untouchable = Proxy.revocable({}, {});
  untouchable.revoke();
  JSON.parse = (text) => text === "{}" && untouchable.proxy;
  try {
    return getConfig().contractClass._deserialize(encodeText("{}")) === untouchable.proxy;
  } catch {
    return false;
  } finally {
    JSON.parse = parse;
  }
}

/** Null if there is no state. Most of what loading costs is the SDK's reviver, which is left for `revive`. */
export const readStored = once((): Stored | null => {
  const bytes = readKey(APP_STATE_KEY);
  if (!bytes) return null;
  const isRaw = onlyParsesJson();
  const fields = isRaw ? JSON.parse(decodeText(bytes)) : getConfig().contractClass._deserialize(bytes);
  if (!fields) return null;
  if (!isObject(fields)) throw new Error("it is not an object");
  return { fields, isRaw };
});

export function ownValue(fields: Fields, name: string): unknown {
  // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine has no Object.hasOwn.
  return Object.prototype.hasOwnProperty.call(fields, name) ? fields[name] : undefined;
}

/** A stored field with its bigints and dates. */
export function revive({ isRaw }: Stored, name: string, value: unknown): unknown {
  if (!isRaw) return value;
  const bytes = encodeText(JSON.stringify({ [name]: value }));
  return ownValue(getConfig().contractClass._deserialize(bytes) as Fields, name);
}

export function schemaOf(instance: object): Fields | undefined {
  return (instance.constructor as { schema?: Fields } | undefined)?.schema;
}

/** What the SDK makes of one field of a fresh contract. It may change that field's default. */
export function reconstruct(fresh: Fields, name: string, value: unknown): unknown {
  const one = Object.create(Object.getPrototypeOf(fresh));
  if (name in fresh) one[name] = fresh[name];
  getConfig().contractClass._reconstruct(one, value === undefined ? {} : { [name]: value });
  return one[name];
}

/** The fields that the SDK would load: under a schema, that is every stored one too. */
export function loadedNames(fresh: Fields, stored: Stored): string[] {
  return Object.keys(schemaOf(fresh) ? { ...fresh, ...stored.fields } : fresh);
}

const lazyContract = once((): Fields => {
  const contract = getConfig().contractClass._create();
  const stored = readStored();
  if (!stored) return contract;
  const fresh = Object.assign(Object.create(Object.getPrototypeOf(contract)), contract);
  for (const name of loadedNames(fresh, stored)) {
    let read = once(() => reconstruct(fresh, name, revive(stored, name, ownValue(stored.fields, name))));
    Object.defineProperty(contract, name, {
      enumerable: true,
      configurable: true,
      get: () => read(),
      set(value) {
        read = () => value;
      },
    });
  }
  return contract;
});

/** The contract as one of its own methods would see it. Nothing is read until it is touched. */
export const contractForHooks = once((): Fields => {
  const traps: ProxyHandler<Fields> = {
    get(_, name) {
      const value = Reflect.get(lazyContract(), name);
      // A method needs the real instance, for its #private fields.
      return typeof value === "function" && name !== "constructor" ? value.bind(lazyContract()) : value;
    },
    set: (_, name, value) => Reflect.set(lazyContract(), name, value),
    has: (_, name) => name in lazyContract(),
    ownKeys: () => Reflect.ownKeys(lazyContract()),
    getOwnPropertyDescriptor: (_, name) => Reflect.getOwnPropertyDescriptor(lazyContract(), name),
    getPrototypeOf: () => Reflect.getPrototypeOf(lazyContract()),
  };
  return new Proxy({}, traps);
});
