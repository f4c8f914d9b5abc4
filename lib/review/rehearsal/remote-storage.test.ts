import fc from "fast-check";
import { expect, test } from "vitest";
import { fromBase64, fromHex, toBase64, toHex } from "@/lib/near/bytes";
import { createRemoteStorage, type RemoteStorage } from "./remote-storage";

/** `view_state` over keys that are their own values. Its pages are tiny, so that every edge of one is met. */
function nodeHolding(keys: Uint8Array[], pages = true) {
  const sorted = [...new Set(keys.map(toHex))].sort();
  return {
    async request(_method, { prefix_base64, after_key_base64, limit }) {
      const [prefix, after] = [prefix_base64, after_key_base64].map(
        (text) => text && toHex(fromBase64(text)),
      );
      if (after && !after.startsWith(prefix)) throw new Error("A node refuses a start outside the prefix.");
      const found = sorted.filter((key) => key.startsWith(prefix) && (!pages || !after || key > after));
      const page = (pages ? found.slice(0, Math.min(limit, 5)) : found).map((key) => toBase64(fromHex(key)));
      return {
        values: page.map((key) => ({ key, value: key })),
        last_key: page.length < found.length ? page.at(-1) : null,
      };
    },
  };
}

async function read(storage: RemoteStorage, key: Uint8Array) {
  while (storage.get(key) === undefined) await storage.load(key);
  return storage.get(key);
}

test("whatever is read, in whatever order, from either kind of node, is what the node holds", async () => {
  const key = fc
    .array(fc.constantFrom(0, 1, 0xfe, 0xff), { maxLength: 7 })
    .map((bytes) => Uint8Array.from(bytes));
  const keys = fc.array(key, { maxLength: 200, size: "max" });
  const property = fc.asyncProperty(keys, keys, fc.boolean(), async (held, asked, pages) => {
    const storage = createRemoteStorage(nodeHolding(held, pages), "a.near", {});
    const names = new Set(held.map(toHex));
    for (const wanted of [...asked, ...held]) {
      const value = await read(storage, wanted);
      expect(value && toHex(value)).toBe(names.has(toHex(wanted)) ? toHex(wanted) : null);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 60 });
});

test.each([
  [{ requests: 3, bytes: 1000 }, /over 3 requests/],
  [{ requests: 1000, bytes: 6 }, /over 6 B/],
])("it stops at %j, and says so", async (limits, message) => {
  const keys = [1, 2, 3, 4].map((byte) => Uint8Array.of(byte));
  const storage = createRemoteStorage(nodeHolding(keys), "a.near", {}, limits);
  for (const key of keys.slice(0, 3)) await read(storage, key);
  await expect(read(storage, keys[3])).rejects.toMatchObject({
    code: "STATE_LIMIT",
    message: expect.stringMatching(message),
  });
});
