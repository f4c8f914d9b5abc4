import { afterAll, beforeAll, expect, test } from "vitest";
import { startReceiver, type TestReceiver } from "@/test/receiver";
import { toNotice, toVerdict } from "./notice";
import { openOutbox } from "./outbox";
import { toReceiver } from "./receiver";
import type { AlertState } from "./state";

let hook: TestReceiver;
beforeAll(async () => {
  hook = await startReceiver();
});
afterAll(() => hook.stop());

const LINK = "https://example.invalid/proposal/?id=my_app.near&n=1";
const notice = (message: string, memo?: string) =>
  toNotice(
    { code: "NEW_PROPOSAL", message, memo },
    { network: "mainnet", accountId: "my_app.near", link: LINK },
  );
const stateOf = (...messages: string[]): AlertState => ({
  contracts: {},
  outages: {},
  outbox: messages.map((message) => ({ notice: notice(message), deliveredTo: [] })),
});
const answer =
  (status: number, headers = {}, body = "") =>
  (response) =>
    response.writeHead(status, headers).end(body);
const messages = (receiver = hook) => receiver.take().map(({ message }) => message);

test("no format lets a memo or a finding mention anyone, link anywhere or forge a line", async () => {
  const hostile = `@everyone <!channel> <@U1> <@&2> [a](https://b.invalid)\nReview: fine\u202e ${"_".repeat(5000)}`;
  const posted = notice("An upgrade is open.", hostile);
  posted.verdict = toVerdict({ level: "blocker", headline: "Blocked", coverage: [] }, [
    hostile,
    hostile,
    hostile,
  ]);
  for (const format of ["json", "slack", "discord", "telegram"] as const)
    expect(await toReceiver(`${hook.url}?chat_id=-100`, 1, format).post(posted)).toBeNull();
  const bodies = hook.take();
  expect(bodies).toMatchObject([
    { format: "airlock-alert", version: 1, id: posted.id, link: LINK },
    { mrkdwn: false, link_names: false },
    { allowed_mentions: { parse: [] }, content: expect.stringContaining("\\[a\\]") },
    { chat_id: "-100" },
  ]);
  expect(bodies[2].content.length).toBeLessThanOrEqual(2000);
  for (const body of bodies) {
    const text = body.text ?? body.content;
    expect(JSON.stringify(body)).not.toMatch(/[@<>\u202e]|:\/\/b/);
    expect(text.match(/^Review: .*/gm)).toEqual(["Review: Blocked"]);
    expect(text.replaceAll("&amp;", "&").split("\n").at(-1)).toBe(LINK);
  }
});

test("the address tells the format, and no error quotes it", () => {
  const hosts = ["hooks.slack.com", "discord.com", "api.telegram.org", "discord.com.example.invalid"];
  const names = hosts.map((host) => toReceiver(`https://${host}/a?chat_id=1`, 1).name);
  expect(names).toEqual(["slack", "discord", "telegram", "json"].map((format) => `receiver 1 (${format})`));
  expect(() => toReceiver("hooks/secret", 2)).toThrow(/^Address 2 to notify is not a web address\.$/);
  expect(() => toReceiver("https://api.telegram.org/secret", 1)).toThrow(
    /^Address 1 to notify names no chat\.$/,
  );
});

test.each([
  ["a server's error", answer(500)],
  ["a redirect", answer(302, { location: "/elsewhere" })],
  ["a dropped connection", (response) => response.destroy()],
  ["a long limit", answer(429, { "retry-after": "60" })],
])("after %s everything waits, in order, for a later try", async (_, fault) => {
  const state = stateOf("first", "second");
  const open = () => openOutbox(state, [toReceiver(hook.url, 1)], async () => {});
  hook.faults.push(fault);
  const outbox = open();
  await outbox.deliver();
  expect([messages(), outbox.isWaiting()]).toEqual([[], true]);
  await open().deliver();
  expect([messages(), state.outbox]).toEqual([["first", "second"], []]);
});

test("a short limit is waited out, and a refused message holds no other back", async () => {
  const state = stateOf("refused", "failed", "limited");
  hook.faults.push(answer(400), answer(200, {}, '{"ok": false}'), answer(429, {}, '{"retry_after": 0.01}'));
  await openOutbox(state, [toReceiver(hook.url, 1)], async () => {}).deliver();
  expect([messages(), state.outbox.map((each) => each.notice.message)]).toEqual([
    ["limited"],
    ["refused", "failed"],
  ]);
});

test("one receiver's failure repeats nothing to another, and a run with none loses nothing", async () => {
  const other = await startReceiver();
  const state = stateOf("only");
  const deliver = (...urls: string[]) =>
    openOutbox(
      state,
      urls.map((url) => toReceiver(url, 1)),
      async () => {},
    ).deliver();
  hook.faults.push(answer(503));
  await deliver(hook.url, other.url);
  await deliver();
  await deliver(hook.url, other.url);
  expect([messages(), messages(other), state.outbox]).toEqual([["only"], ["only"], []]);
  await other.stop();
});
