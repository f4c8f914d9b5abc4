import { readFileSync } from "node:fs";
import path from "node:path";
import { loadExample } from "@/contract/toolchain/examples";
import { serveDashboard } from "@/localnet/serve-dashboard";
import { buildDashboard } from "@/scripts/build-dashboard";
import { compareHost, siteFolder } from "@/scripts/compare-host";
import { HOST_CONFIG, MANIFEST, readManifest } from "@/scripts/hash-manifest";
import { listFiles } from "@/scripts/list-files";
import { ROOT } from "@/scripts/task";
import { expect, test } from "./support/fixtures";
import { button, proposedGuestbook } from "./support/guestbook";
import { openAs } from "./support/wallet";

const OUT = path.join(ROOT, "out");
const BUILD_TIMEOUT_MS = 900_000;

test("works under a sub-path: config, links, the rehearsal's worker and the wallet", async ({
  page,
  chain,
  site,
  team,
}) => {
  test.setTimeout(BUILD_TIMEOUT_MS);
  const basePath = "/tools/airlock";
  const root = path.join(ROOT, ".cache/sub-path");
  await buildDashboard({ output: root, basePath });
  const guestbook = await proposedGuestbook(chain, team);
  site.list(guestbook);
  const host = await serveDashboard({ port: 0, root, basePath, config: site.config });
  const strays: string[] = [];
  page.context().on("response", (response) => {
    const { origin, pathname } = new URL(response.url());
    const isOurs = origin === new URL(host.url).origin;
    if (isOurs && (response.status() >= 400 || !pathname.startsWith(`${basePath}/`))) strays.push(pathname);
  });
  try {
    await openAs(page, `${host.url}/`, team.owner);
    await page.getByRole("link", { name: guestbook.accountId }).click();
    await expect(page).toHaveURL(new RegExp(`${basePath}/contract/\\?`));
    await page.reload();
    await expect(button(page, "Approve, without accepting")).toBeEnabled();
    await page.getByRole("banner").getByRole("link", { name: "Inspect" }).click();
    const buffer = Buffer.from(await loadExample("guestbook-v2"));
    await page
      .getByLabel("WASM file")
      .setInputFiles({ name: "v2.wasm", mimeType: "application/wasm", buffer });
    await expect(page.getByText("2.0.0", { exact: true })).toBeVisible();
    expect(strays).toEqual([]);
  } finally {
    await host.stop();
  }
});

test("a second build gives the files that are hosted", async ({ site }) => {
  test.setTimeout(BUILD_TIMEOUT_MS);
  const again = path.join(ROOT, ".cache/second-build");
  await buildDashboard({ output: again, basePath: "", force: true });
  expect([...readManifest(again).keys(), HOST_CONFIG, MANIFEST].sort()).toEqual(listFiles(OUT));
  expect(await compareHost(siteFolder(site.url()), again)).toEqual([]);
});

test("every page's policy allows no script but the export's own", () => {
  const pages = listFiles(OUT).filter((file) => file.endsWith(".html"));
  expect(pages).toContain("contract/index.html");
  for (const file of pages) {
    const policy = /"Content-Security-Policy" content="([^"]+)"/.exec(
      readFileSync(path.join(OUT, file), "utf8"),
    );
    expect(policy?.[1], file).toMatch(
      /^default-src 'none'; script-src 'self' 'wasm-unsafe-eval'( 'sha256-[^']+')*;/,
    );
    expect(policy?.[1], file).not.toMatch(/'unsafe-/);
  }
});

// In a context of its own, because the usual one fails a test in which the policy refuses anything.
test("the browser refuses injected scripts, handlers, eval and other origins' scripts", async ({
  browser,
  site,
}) => {
  const other = await serveDashboard({
    port: 0,
    files: new Map([["/other.js", Buffer.from("window.ran = 1")]]),
  });
  const page = await browser.newPage();
  try {
    await page.goto(site.url());
    await page.evaluate((src) => {
      const refused: string[] = [];
      Object.assign(window, { refused });
      addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI }) =>
        refused.push(`${effectiveDirective} ${blockedURI}`),
      );
      document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = 1" }));
      document.body.append(Object.assign(document.createElement("script"), { src }));
      document.body.insertAdjacentHTML("beforeend", '<img src="data:," onerror="window.ran = 1">');
      setTimeout(() => setTimeout("window.ran = 1"));
    }, `${other.url}/other.js`);
    await expect
      .poll(() => page.evaluate("refused.sort()"))
      .toEqual([
        "script-src eval",
        "script-src-attr inline",
        `script-src-elem ${other.url}/other.js`,
        "script-src-elem inline",
      ]);
    expect(await page.evaluate("window.ran")).toBeUndefined();
  } finally {
    await Promise.all([page.close(), other.stop()]);
  }
});

test("the public wallets' modules load and show their icons under the policy", async ({
  page,
  chain,
  site,
}) => {
  site.config.networks.testnet = { rpcUrls: [site.proxy.url], chainId: chain.chainId };
  await page.goto(site.url("/", { network: "testnet" }));
  await page
    .getByRole("banner")
    .getByRole("button", { name: /^Sign in/ })
    .click();
  const modal = page.locator("#near-wallet-selector-modal");
  for (const name of ["Meteor Wallet", "Ledger", "Nightly", "MyNearWallet"]) {
    await expect(modal.getByRole("menuitem", { name }).locator("img")).not.toHaveJSProperty(
      "naturalWidth",
      0,
    );
  }
});
