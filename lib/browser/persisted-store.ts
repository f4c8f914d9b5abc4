import * as z from "zod/mini";
import { memoryStore, type Store } from "./store";

/** What went wrong with browser storage, for the page to say. The page works on either way. */
export const storageTrouble = memoryStore<"unavailable" | "unreadable" | null>(null);

interface Format<T> {
  key: string;
  version: number;
  schema: z.ZodMiniType<T>;
  empty: T;
}

function report(trouble: "unavailable" | "unreadable"): void {
  // A store is first read during a render, when nothing may be notified.
  queueMicrotask(() => storageTrouble.set(trouble));
}

function decode<T>(text: string, { version, schema }: Format<T>): { data: T } | null {
  try {
    const parsed = z.object({ version: z.literal(version), data: schema }).safeParse(JSON.parse(text));
    return parsed.success ? (parsed.data as { data: T }) : null;
  } catch {
    return null;
  }
}

/**
 * A value in localStorage as `{version, data}`, shared between tabs. Text that cannot be read is moved to
 * `KEY:unreadable` rather than overwritten. Without storage the value lasts as long as the tab.
 */
export function persistedStore<T>(format: Format<T>): Store<T> {
  const { key, version, empty } = format;
  const changes = memoryStore(null);
  let held: { text: string | null; data: T } = { text: null, data: empty };

  function get(): T {
    try {
      const text = localStorage.getItem(key);
      if (text === held.text) return held.data;
      const decoded = text === null ? { data: empty } : decode(text, format);
      held = { text, data: decoded ? decoded.data : empty };
      if (!decoded && text !== null) {
        report("unreadable");
        localStorage.setItem(`${key}:unreadable`, text);
        localStorage.removeItem(key);
        held.text = null;
      }
    } catch {
      // Blocked storage throws on every access; `set` reports it once there is something to lose.
    }
    return held.data;
  }

  function set(data: T): void {
    const text = JSON.stringify({ version, data });
    try {
      localStorage.setItem(key, text);
      held = { text, data };
    } catch {
      held = { text: held.text, data };
      report("unavailable");
    }
    changes.set(null);
  }

  function subscribe(listener: () => void): () => void {
    const fromOtherTab = (event: StorageEvent): void => {
      if (event.key === key || event.key === null) listener();
    };
    const unsubscribe = changes.subscribe(listener);
    addEventListener("storage", fromOtherTab);
    return () => {
      unsubscribe();
      removeEventListener("storage", fromOtherTab);
    };
  }

  return { get, set, subscribe };
}
