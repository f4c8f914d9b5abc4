import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { createClient } from "./client";
import { waitCause } from "./node-wait";
import { withPriority } from "./priority";

// Limits run by the minute, so here the nodes are functions and the clock is the test's.

const LATENCY_MS = 80;
let nodes: Record<string, object>;

beforeEach(() => {
  nodes = {};
  vi.useFakeTimers();
  vi.stubGlobal("fetch", async (url, { body, signal }) => {
    const node = nodes[new URL(url).host];
    const { method, params } = JSON.parse(body);
    const waitMs = node.limit(performance.now());
    (waitMs > 0 ? node.refused : node.served).push({ atMs: performance.now(), method, params });
    await new Promise((resolve, reject) => {
      if (!node.hangs) setTimeout(resolve, LATENCY_MS);
      signal.addEventListener("abort", reject);
    });
    if (waitMs === 0) return Response.json({ result: { chain_id: "test" } });
    if (node.style === "bare") throw new TypeError("Failed to fetch");
    if (node.style === "json")
      return Response.json({ error: { code: -32_005, message: "Rate limit exceeded" } });
    const headers = node.style === "retry-after" ? { "retry-after": `${Math.ceil(waitMs / 1000)}` } : {};
    return new Response("", { status: 429, headers });
  });
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

// Each gives how long until it has room, and counts the request if it has.
const unlimited = () => 0;
function sliding(requests, windowMs) {
  const times = [];
  return (now) => {
    const waitMs = Math.max(0, (times.at(-requests) ?? -windowMs) + windowMs - now);
    if (waitMs === 0) times.push(now);
    return waitMs;
  };
}
function fixed(requests, windowMs, offsetMs = 0) {
  const counts = {};
  return (now) => {
    const window = Math.floor((now + offsetMs) / windowMs);
    counts[window] = (counts[window] ?? 0) + 1;
    return counts[window] <= requests ? 0 : (window + 1) * windowMs - now - offsetMs;
  };
}
function bucket(everyMs, burst) {
  let fullAt = 0;
  return (now) => {
    const waitMs = Math.max(0, fullAt - now - (burst - 1) * everyMs);
    if (waitMs === 0) fullAt = Math.max(fullAt, now) + everyMs;
    return waitMs;
  };
}

function addNode(limit, style = "429") {
  const host = `node-${Object.keys(nodes).length}.invalid`;
  nodes[host] = { limit, style, served: [], refused: [] };
  return nodes[host];
}

function connect(options = {}) {
  const waits = [];
  const rpcUrls = Object.keys(nodes).map((host) => `http://${host}`);
  return { waits, client: createClient({ rpcUrls, onWait: (wait) => waits.push(wait), ...options }) };
}

/** How long it took. */
async function timed(work) {
  const startMs = performance.now();
  let endMs = null;
  const done = work.finally(() => (endMs = performance.now()));
  done.catch(() => {});
  while (endMs === null) await vi.advanceTimersToNextTimerAsync();
  await done;
  return endMs - startMs;
}

function read(client, count, atOnce = 4) {
  let left = count;
  const reader = async () => {
    while (left-- > 0) await client.request("query", {});
  };
  return Promise.all(Array.from({ length: atOnce }, reader));
}

describe.each(["429", "retry-after", "bare"])("refusals as %s", (style) => {
  test.each([
    ["60 in any minute", () => sliding(60, 60_000), 1000],
    ["60 in each minute", () => fixed(60, 60_000, 40_000), 1000],
    ["a bucket of 10 that gains 1 a second", () => bucket(1000, 10), 1000],
    ["2 a second", () => sliding(2, 1000), 500],
  ])("%s is learnt, and used well", async (_name, limit, everyMs) => {
    const node = addNode(limit(), style);
    const { client, waits } = connect();
    const tookMs = await timed(read(client, 240));
    expect(tookMs).toBeLessThan(1.6 * 240 * everyMs);
    expect(node.refused.length).toBeLessThan(40);
    expect(waits.map((wait) => wait?.reason).slice(-2)).toEqual(["paced", undefined]);
  });
});

test("a node without a limit is not slowed, before or after a blip", async () => {
  const node = addNode(unlimited, "bare");
  const { client, waits } = connect();
  expect(await timed(read(client, 600, 60))).toBe(10 * LATENCY_MS);
  node.limit = () => (node.refused.length === 0 ? 1 : 0);
  await timed(read(client, 1));
  expect(await timed(read(client, 600, 60))).toBeLessThan(16 * LATENCY_MS);
  expect(waits).toEqual([]);
});

test("a connection that drops now and then teaches no limit", async () => {
  let count = 0;
  addNode(() => Number(++count % 20 === 0), "bare");
  const { client, waits } = connect();
  expect(await timed(read(client, 200, 1))).toBeLessThan(211 * LATENCY_MS + 11 * 250);
  expect(waits).toEqual([]);
});

test.each([47_000, 600_000])("a wait of %i ms is kept, and told with its cause", async (waitMs) => {
  const node = addNode((now) => Math.max(0, waitMs - now), "retry-after");
  const { client, waits } = connect();
  await timed(read(client, 1));
  expect(node.refused).toHaveLength(1);
  expect(waits).toMatchObject([{ reason: "asked", untilMs: waitMs + LATENCY_MS }, null]);
  expect(waitCause(waits[0])).toMatch(/^node-0.invalid is limiting requests/);
});

test("a refusal without end fails the whole line but is not held against the node, and a wait of hours fails at once", async () => {
  const node = addNode(() => 7_200_000);
  const { client } = connect();
  const reads = Array.from({ length: 30 }, () => client.request("query", {}).catch((error) => error.code));
  expect(await timed(Promise.all(reads))).toBeLessThan(100_000);
  expect(new Set(await Promise.all(reads))).toEqual(new Set(["RPC_UNAVAILABLE"]));
  await vi.advanceTimersByTimeAsync(3_600_000);
  node.limit = fixed(0, 20_000);
  setTimeout(() => (node.limit = unlimited), 20_000);
  await timed(read(client, 1));

  Object.assign(node, { limit: () => 7_200_000, style: "retry-after" });
  await expect(timed(read(connect().client, 1))).rejects.toThrow(/asks for a wait of 2 hours/);
});

test("signing goes before reviews, and reviews before lists", async () => {
  const node = addNode((now) => Math.max(0, 5000 - now), "retry-after");
  const { client } = connect();
  const ask = (priority) => client.request("query", priority, { priority });
  const first = ask("list");
  await vi.advanceTimersByTimeAsync(1000);
  await timed(Promise.all([first, ...["list", "review", "signing", "review", "signing"].map(ask)]));
  expect(node.served.map(({ params }) => params).join(" ")).toBe("signing signing review review list list");
});

test("lists take half of a learnt allowance, and a review leaves room to sign at once", async () => {
  const node = addNode(sliding(60, 60_000), "retry-after");
  const { client } = connect();
  await timed(read(client, 61));
  const stop = new AbortController();
  const flood = (priority) =>
    Array.from({ length: 200 }, () =>
      withPriority(client, priority)
        .request("query", {}, stop)
        .catch(() => {}),
    );
  await vi.advanceTimersByTimeAsync(62_000);
  node.served.length = 0;
  flood("list");
  await vi.advanceTimersByTimeAsync(59_000);
  expect(node.served).toHaveLength(30);
  flood("review");
  await vi.advanceTimersByTimeAsync(10_000);
  expect(await timed(read(withPriority(client, "signing"), 8, 8))).toBe(LATENCY_MS);
  stop.abort();
});

test("a gateway's refusal in JSON-RPC is a limit too", async () => {
  addNode(sliding(10, 30_000), "json");
  expect(await timed(read(connect().client, 11))).toBeGreaterThan(30_000);
});

test("silence is waited out though an earlier page load used most of the allowance", async () => {
  const node = addNode(sliding(60, 60_000), "bare");
  await timed(read(connect().client, 50));
  await timed(read(connect().client, 30));
  expect(node.served).toHaveLength(80);
});

test("a known allowance is never exceeded", async () => {
  const node = addNode(sliding(30, 60_000));
  await timed(read(connect({ requestsPerMinute: 30 }).client, 100));
  expect(node.refused).toEqual([]);
});

test("load is spread over the nodes that answer, and their allowances add up", async () => {
  const [a, dead, b] = [sliding(60, 60_000), unlimited, sliding(60, 60_000)].map((limit) => addNode(limit));
  dead.hangs = true;
  const { client } = connect();
  await timed(read(client, 5));
  expect(b.served).toEqual([]);
  expect(await timed(read(client, 95))).toBeLessThan(3000);
  expect([a, b].map(({ refused }) => refused.length)).toEqual([0, 0]);
  expect(dead.served.map(({ method }) => method)).toEqual(["status"]);
});

test("a request that is cancelled leaves the line", async () => {
  const node = addNode((now) => Math.max(0, 5000 - now), "retry-after");
  const { client, waits } = connect();
  const stop = new AbortController();
  setTimeout(() => stop.abort(), 1000);
  await expect(timed(client.request("query", {}, stop))).rejects.toMatchObject({ name: "AbortError" });
  await vi.advanceTimersByTimeAsync(10_000);
  expect([node.served, waits.at(-1)]).toEqual([[], null]);
});
