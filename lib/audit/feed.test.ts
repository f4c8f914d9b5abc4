import fc from "fast-check";
import { expect, test } from "vitest";
import { AirlockError } from "@/lib/near/error";
import { at, sampleEntry, sampleHistory } from "@/test/sample-history";
import { type FeedSource, readFeed } from "./feed";
import { type HistoryFilter, matchesFilter, parseFilter } from "./filter";
import { lookUpChecksum } from "./look-up";

type History = ReturnType<typeof sampleHistory>;

function sourceOf(histories: History[], pageSize: number): FeedSource & { pages: number } {
  const find = (id: string) => {
    const found = histories.find(({ accountId }) => accountId === id);
    if (!found) throw new AirlockError("UNKNOWN_ACCOUNT", "No such account.");
    return found;
  };
  return {
    pages: 0,
    summary: async (accountId) => find(accountId).contract,
    async page({ accountId }, before = Infinity) {
      this.pages++;
      const entries = find(accountId)
        .entries.filter(({ index }) => index < before)
        .slice(0, pageSize);
      return { entries, next: entries.at(-1)?.index || null };
    },
  };
}

test("a feed is the start of all the histories merged, also where entries share a block", async () => {
  const steps = fc.array(fc.record({ gap: fc.bigInt(0n, 1n), rejected: fc.boolean() }), {
    maxLength: 15,
    size: "max",
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(steps, { maxLength: 4 }),
      fc.integer({ min: 1, max: 30 }),
      fc.boolean(),
      async (pasts, limit, filtered) => {
        const histories = pasts.map((past, place) => {
          let closedAtNs = 0n;
          const entries = past.map(({ gap, rejected }, index) => {
            closedAtNs += gap;
            return sampleEntry(index, { closedAtNs, status: rejected ? "rejected" : "deployed" });
          });
          return sampleHistory(`c${place}.near`, entries);
        });
        const filter: HistoryFilter = filtered ? { status: "rejected" } : {};
        const all = histories
          .flatMap(({ accountId, entries }) => entries.map((entry) => ({ accountId, entry })))
          .filter(({ entry }) => !filtered || entry.status === "rejected")
          .sort((a, b) => Number(b.entry.closedAtNs - a.entry.closedAtNs));
        const feed = await readFeed(
          sourceOf(histories, 2),
          histories.map(({ accountId }) => accountId),
          { filter, limit },
        );
        expect(feed.rows).toEqual(all.slice(0, limit));
        if (all.length > limit) expect(feed.more).toBe(true);
      },
    ),
    { seed: 7, numRuns: 300 },
  );
});

test("the first rows of a long history cost one page, and what gave none is named", async () => {
  const long = sampleHistory(
    "long.near",
    Array.from({ length: 10_000 }, (_, index) => sampleEntry(index)),
  );
  const plugins = sampleHistory("plugins.near", []);
  plugins.contract.adapter = "near-plugins-0.5";
  const source = sourceOf([long, plugins], 25);
  const feed = await readFeed(source, ["long.near", "plugins.near", "gone.near"], { filter: {}, limit: 20 });
  expect([feed.rows.length, feed.more, source.pages]).toEqual([20, true, 1]);
  expect(Object.fromEntries(feed.gaps.map(({ accountId, problem }) => [accountId, problem.code]))).toEqual({
    "plugins.near": "NO_HISTORY",
    "gone.near": "UNKNOWN_ACCOUNT",
  });
  await readFeed(source, ["long.near"], { filter: { from: "2099-01-01" }, limit: 20 });
  expect(source.pages).toBe(2);
});

test("a filter keeps what it can use of an address, and says why not of the rest", () => {
  const read = (query: string) => parseFilter((field) => new URLSearchParams(query).get(field));
  expect(read("contract=App.Near&status=Rejected&account=%20bob.near&from=2026-01-31&to=")).toEqual({
    filter: { contract: "app.near", status: "rejected", account: "bob.near", from: "2026-01-31" },
    problems: {},
  });
  expect(Object.keys(read("status=done&account=a b&from=2026-02-30&to=1/2/2026").problems)).toHaveLength(4);
  expect(read("from=2026-02-02&to=2026-02-01").problems.to).toContain("before the first");
});

test("a filter's days are whole days in UTC, and its account may have had any part", () => {
  const day = { from: "2026-03-10", to: "2026-03-10" };
  const closed = [at("2026-03-10") - 1n, at("2026-03-10"), at("2026-03-11") - 1n, at("2026-03-11")];
  expect(closed.map((closedAtNs) => matchesFilter(sampleEntry(0, { closedAtNs }), day))).toEqual([
    false,
    true,
    true,
    false,
  ]);
  const entry = sampleEntry(0, { votes: [{ by: "bob.near", vote: "revoked", atNs: 0n, reason: null }] });
  expect(
    ["dev.near", "alice.near", "bob.near", "eve.near"].map((account) => matchesFilter(entry, { account })),
  ).toEqual([true, true, true, false]);
});

test("a look-up tells each stretch in which the code was live", () => {
  const [a, b, c] = ["aa", "bb", "cc"].map((byte) => byte.repeat(32)) as [string, string, string];
  const entries = [a, b, a].map((checksum, index) => sampleEntry(index, { checksum }));
  const [first, second, third] = entries.map(({ closedAtNs }) => closedAtNs);
  const live = (checksum: string, running: string) =>
    lookUpChecksum([{ checksum, name: null }], [sampleHistory("app.near", entries, running)])[0]?.live;
  expect(live(a, a)).toEqual([
    { fromNs: third, until: "now" },
    { fromNs: first, until: second },
  ]);
  expect(live(a, c)?.[0]).toEqual({ fromNs: third, until: "unknown" });
  expect(live(b, b)).toEqual([
    { fromNs: null, until: "now" },
    { fromNs: second, until: third },
  ]);
  expect(live(c, a)).toBeUndefined();
});
