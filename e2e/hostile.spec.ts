import { loadExample } from "@/contract/toolchain/examples";
import { propose, vote } from "@/localnet/demo/govern";
import { startFaultProxy } from "@/test/fault-proxy";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { button, idleGuestbook } from "./support/guestbook";
import { signIn } from "./support/wallet";

const HOSTILE = `<img src=x onerror=alert(1)> safe\u202Eexe.wasm\u200B ${"W".repeat(600)}`;
const REVEALED = "<img src=x onerror=alert(1)> safe⟨U+202E⟩exe.wasm⟨U+200B⟩";
const answerWith = (json: unknown) => ({
  kind: "rewrite" as const,
  rewrite: (result: object) => ({ ...result, result: [...Buffer.from(JSON.stringify(json))] }),
});

test("memos, reasons, method names and labels stay text, with hidden characters shown", async ({
  page,
  chain,
  site,
  team,
}) => {
  const guestbook = await idleGuestbook(chain, team, { messages: [] });
  const code = await loadExample("guestbook-v2");
  const initCall = {
    method: "<b>migrate</b>",
    args: Buffer.from(JSON.stringify({ note: HOSTILE })),
    gas: 10n ** 13n,
  };
  await propose(chain, team.maintainer, guestbook, code, { memo: HOSTILE });
  await vote(chain, team.owner, guestbook, "reject", HOSTILE);
  await propose(chain, team.maintainer, guestbook, code, { memo: HOSTILE, initCall });
  site.list({ ...guestbook, label: HOSTILE });

  async function expectTame(name: string) {
    await expect(page.getByRole("main")).toContainText(REVEALED);
    expect(await page.locator("body").textContent()).not.toMatch(/[\u202E\u200B]/);
    await expect(page.locator("main img")).toHaveCount(0);
    await expectAccessible(page, `hostile-${name}`);
  }

  await page.goto(site.url());
  await expectTame("list");
  await signIn(page, team.owner);
  await page.getByRole("link", { name: guestbook.accountId }).click();
  await expect(page.getByRole("region", { name: "Proposed upgrade" })).toContainText("<b>migrate</b>");
  await expect(page.getByText(/^Blocked by \d+ finding/)).toBeVisible();
  await expectTame("contract");
  await button(page, "Reject the upgrade").click();
  await button(page, "Reject the upgrade").click();
  await expect(page.getByRole("dialog")).toContainText("reject_update");
  await expectTame("dialog");
  await page.goto(site.url("/proposal/", { id: guestbook.accountId, n: 0 }));
  await expectTame("closed");
});

test("only an http(s) source link is a link", async ({ page, chain, site, team }) => {
  const { accountId } = await idleGuestbook(chain, team, { messages: [] });
  const card = page.getByRole("region", { name: "Deployed now" });
  for (const [link, links] of [
    ["javascript:alert(1)", 0],
    ["https://example.org/src", 1],
  ] as const) {
    const undo = site.proxy.inject(answerWith({ version: "9".repeat(20_000), link }), {
      when: ({ name }) => name === "contract_source_metadata",
    });
    await page.goto(site.url("/contract/", { id: accountId }));
    await expect(card).toContainText(link);
    await expect(card.getByRole("link")).toHaveCount(links);
    expect((await card.innerText()).length).toBeLessThan(1000);
    undo();
  }
});

test("a contract that answers nonsense breaks only its own row", async ({ page, chain, site, team }) => {
  const broken = await idleGuestbook(chain, team, { name: "broken", messages: [] });
  const sound = await idleGuestbook(chain, team, { name: "sound", messages: [] });
  site.list(broken, sound);
  site.proxy.inject(answerWith({ version: 1, proposal: HOSTILE }), {
    when: ({ name, accountId }) => name === "get_update_status" && accountId === broken.accountId,
  });
  await page.goto(site.url());
  await expect(page.getByRole("main").getByRole("listitem")).toHaveText([/Could not be read/, /No proposal/]);
});

test("a link cannot change the RPC node", async ({ page, chain, site, team }) => {
  const { accountId } = await idleGuestbook(chain, team, { messages: [] });
  const lure = await startFaultProxy(chain.rpcUrl);
  const bait = { id: accountId, rpc: lure.url, rpcUrl: lure.url, nodeUrl: lure.url };
  await page.goto(site.url("/contract/", { ...bait, network: lure.url }));
  await expect(page.getByText("No upgrade is proposed")).toBeVisible();
  await page.goto(site.url("/contract/", { ...bait, network: "custom" }));
  await expect(page.getByText("A link never carries a node's address")).toBeVisible();
  expect(lure.requests).toEqual([]);
  await lure.stop();

  await button(page, /^Network/).click();
  await page.getByRole("button", { name: /^Local chain/ }).click();
  await expect(page.getByRole("heading", { name: accountId })).toBeVisible();
});
