import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expectAccessible } from "./support/accessibility";
import { dropFiles } from "./support/drop-files";
import { expect, test } from "./support/fixtures";
import { saveFile } from "./support/save-file";

const listed = (page: Page) => page.getByRole("region", { name: "Under governance" }).getByRole("listitem");

test("a list from Excel is imported, with each unusable entry named, and exported again", async ({
  page,
  site,
  team,
}) => {
  const [first, second] = [team.owner.accountId, team.maintainer.accountId];
  const table = `\ufeffAccount;Label\r\n${first.toUpperCase()};Trésorerie\r\nnot an id;Oops\r\nhttps://nearblocks.io/address/${second};\r\n`;
  await page.goto(site.url());
  await page.getByRole("button", { name: "Import a list" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Or paste a list").fill('{"contracts": [');
  await expect(dialog.getByRole("alert")).toContainText("not valid");
  await dropFiles(dialog.locator("label", { hasText: "A saved list" }), [
    saveFile("list.csv", Buffer.from(table, "utf16le")),
  ]);
  await expect(dialog).toContainText("Line 3: “not an id”. It is not a NEAR account id.");
  await expectAccessible(page, "watchlist-import");
  await dialog.getByRole("button", { name: "Add 2 contracts" }).click();
  await page.reload();
  await expect(listed(page)).toContainText(["Trésorerie", second]);

  await page.getByRole("button", { name: "Share or export" }).click();
  await expect(dialog.getByLabel("Link", { exact: true })).toHaveValue(
    `${site.url("/", { network: "local" })}#watch=${first},${second}`,
  );
  await expectAccessible(page, "watchlist-share");
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    dialog.getByRole("button", { name: "Export as a file" }).click(),
  ]);
  expect(JSON.parse(readFileSync(await file.path(), "utf8"))).toEqual({
    format: "airlock-watchlist",
    version: 1,
    network: "local",
    contracts: [{ accountId: first, label: "Trésorerie" }, { accountId: second }],
  });
});

test("a shared link asks before it adds anything, and cannot name a node", async ({ page, site, team }) => {
  const [known, offered] = [team.owner.accountId, team.maintainer.accountId];
  site.list({ accountId: known });
  // A second address of the test's own site stands in for a stranger's node.
  const node = site.url("/inspect/");
  const asked: string[] = [];
  page.on("request", (request) => request.method() === "POST" && asked.push(new URL(request.url()).origin));
  const link = `${site.url("/", { network: "local", rpc: node, rpcUrl: node })}#watch=${known},${offered},<b>x</b>&rpc=${node}`;

  await page.goto(link);
  const dialog = page.getByRole("dialog", { name: "Add a shared list?" });
  await expect(dialog).toContainText("1 to add, 1 already on your list");
  await expect(dialog).toContainText("<b>x</b>");
  await expectAccessible(page, "watchlist-shared");
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await page.reload();
  await expect(listed(page)).toHaveCount(1);
  await expect(dialog).toBeHidden();
  expect(site.proxy.requests.filter(({ accountId }) => accountId === offered)).toEqual([]);

  await page.goto(link);
  await dialog.getByRole("button", { name: "Add 1 contract" }).click();
  await expect(listed(page)).toContainText([known, offered]);
  await expect(listed(page).last()).toContainText("Watching");
  expect(new Set(asked)).toEqual(new Set([site.proxy.url]));
});
