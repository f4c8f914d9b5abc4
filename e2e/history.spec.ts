import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { emptyModule } from "@/contract/test/governed";
import { loadExample } from "@/contract/toolchain/examples";
import { hexToBase58 } from "@/lib/near/bytes";
import { sha256Hex } from "@/lib/wasm/checksum";
import { propose, vote } from "@/localnet/demo/govern";
import { deployGuestbook, MIGRATE } from "@/localnet/demo/guestbook";
import { deployGoverned } from "@/test/interfaces";
import { deployLongHistory, fillerChecksum } from "@/test/long-history";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { saveFile } from "./support/save-file";

const past = (page: Page) => page.getByRole("region", { name: "Past proposals" });
const entries = (page: Page) => past(page).locator("ol > li");

async function download(page: Page, button: string): Promise<string> {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return readFileSync(await file.path(), "utf8");
}

test("an auditor filters the history of all contracts, and finds when a build was live", async ({
  page,
  chain,
  site,
  team,
}) => {
  const { maintainer, owner, secondOwner } = team;
  const v2 = await loadExample("guestbook-v2");
  const deploy = (name: string) =>
    deployGuestbook(chain, {
      name,
      policy: { maintainers: [maintainer], owners: [owner, secondOwner], cooldownMs: 0 },
    });
  const [app, vault] = [await deploy("app"), await deploy("vault")];
  await propose(chain, maintainer, app, v2, { initCall: MIGRATE, memo: "Release 2.0.0" });
  await vote(chain, owner, app, "accept");
  await chain.fastForward(3 * 86_400);
  await propose(chain, maintainer, vault, emptyModule(), {
    memo: "<img src=x onerror=alert(1)> \u202egnp.exe",
  });
  await vote(chain, secondOwner, vault, "reject", "Not the audited build");
  const watched = await deployGoverned(chain, "watch-only", { maintainer: "", owner: "" });
  site.list(app, vault, watched, { accountId: "gone.test.near" });

  await page.goto(site.url("/history/"));
  await expect(entries(page)).toHaveText([
    /Rejected.*vault.*<img src=x onerror=alert\(1\)> ⟨U\+202E⟩.*Not the audited build/,
    /Deployed.*app.*Release 2.0.0/,
  ]);
  await expect(past(page).getByRole("alert")).toContainText("gone.test.near does not exist");
  await expect(past(page)).toContainText(`No history is kept on chain by 1 contract${watched.accountId}`);
  await page.getByLabel("A build to look up").setInputFiles(saveFile("v2.wasm", v2));
  await expect(page.getByText(/^Live now, since/)).toBeVisible();
  await expectAccessible(page, "history");
  await page.getByLabel("Or paste a checksum").fill(fillerChecksum(0));
  await expect(page.getByText("Not in the histories that could be read")).toBeVisible();

  const day =
    (await entries(page).first().locator("time").first().getAttribute("datetime"))?.slice(0, 10) ?? "";
  await page.getByLabel("Account involved").fill(owner.accountId);
  await expect(entries(page)).toHaveText([/Deployed/]);
  await page.reload();
  await expect(entries(page)).toHaveText([/Deployed/]);
  await page.getByRole("button", { name: "Clear the filter" }).click();
  await page.getByLabel("From (UTC)").fill(day);
  await expect(entries(page)).toHaveText([/Rejected/]);
  await page.getByLabel("Contract", { exact: true }).selectOption(vault.accountId);
  await page.getByLabel("Status").selectOption("Deployed");
  await expect(page.getByText("No entry matches this filter")).toBeVisible();
  expect(Object.fromEntries(new URL(page.url()).searchParams)).toEqual({
    from: day,
    contract: vault.accountId,
    status: "deployed",
  });

  await page.goto(site.url("/history/", { status: "nonsense", contract: app.accountId }));
  await expect(page.getByText(/Not applied\. "nonsense" is not a status/)).toBeVisible();
  await entries(page).getByRole("link").click();
  await expect(page).toHaveURL(/\/proposal\/\?id=app.*&n=0/);
  await expect(page.getByText("Release 2.0.0")).toBeVisible();
});

test("a long history is shown a page at a time, and exported whole", async ({ page, chain, site }) => {
  const book = await deployLongHistory(chain, 450);
  const pagesRead = () => site.proxy.requests.filter(({ name }) => name === "get_update_history").length;
  site.list(book);
  await page.goto(site.url("/history/"));
  await expect(entries(page)).toHaveCount(20);
  expect(pagesRead()).toBe(1);
  await page.getByRole("button", { name: "Older" }).click();
  await expect(entries(page).last()).toContainText("Release 410");
  await expect(page).toHaveURL(/page=2/);

  const heal = site.proxy.inject({ kind: "hang" }, { when: ({ name }) => name === "get_update_history" });
  await page.getByRole("button", { name: "Export JSON" }).click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByRole("progressbar")).toBeHidden();
  heal();

  const codeHash = hexToBase58(await sha256Hex(await loadExample("guestbook-v1")));
  const exported = JSON.parse(await download(page, "Export JSON"));
  expect(exported).toMatchObject({
    version: 1,
    network: chain.chainId,
    contracts: [{ codeHash, problem: null }],
  });
  expect(exported.contracts[0].entries).toHaveLength(450);
  expect(
    (await download(page, "Export CSV")).split("\r\n").filter((row) => row.includes(codeHash)),
  ).toHaveLength(450);
  await page.getByLabel("Or paste a checksum").fill(fillerChecksum(3));
  await expect(page.getByRole("region", { name: /ever proposed/ })).toContainText("Release 3");

  await page.goto(site.url("/contract/", { id: book.accountId }));
  const own = page.getByRole("region", { name: "History" });
  await own.getByRole("button", { name: "Older" }).click();
  await expect(own.getByRole("listitem").first()).toContainText("Release 439");
  await expectAccessible(page, "contract-history");
});

test("a failed read is never an empty history, and can be tried again", async ({ page, chain, site }) => {
  site.list(await deployLongHistory(chain, 2));
  site.proxy.inject({ kind: "status", status: 503 }, { when: ({ name }) => name === "get_update_history" });
  await page.goto(site.url("/history/"));
  await expect(past(page).getByRole("alert")).toContainText("HTTP 503");
  await expect(page.getByText("No history yet")).toBeHidden();
  site.proxy.heal();
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(entries(page)).toHaveCount(2);
});

test("the end of a cooldown downloads as a calendar event", async ({ page, chain, site, team }) => {
  const book = await deployGuestbook(chain, {
    policy: { maintainers: [team.maintainer], owners: [team.owner] },
  });
  await propose(chain, team.maintainer, book, emptyModule());
  const { ready_at } = (await chain.view(book, "get_update_proposal")) as { ready_at: string };
  const start = new Date(Number((BigInt(ready_at) + 999_999_999n) / 1_000_000_000n) * 1000);
  await page.goto(site.url("/contract/", { id: book.accountId }));
  expect(await download(page, "Add to calendar")).toContain(
    `DTSTART:${start.toISOString().replace(/[-:]|\.000/g, "")}`,
  );
});
