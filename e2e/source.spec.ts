import { readFileSync } from "node:fs";
import path from "node:path";
import { applyStamp } from "@/cli/source/apply-stamp";
import { buildInlineFixture } from "@/contract/toolchain/build-fixture";
import { loadExample } from "@/contract/toolchain/examples";
import { hexToBase58, toBase64 } from "@/lib/near/bytes";
import { DAY_MS, ONE_NEAR } from "@/lib/near/units";
import { REGISTRIES } from "@/lib/review/source/sourcescan";
import { sha256Hex } from "@/lib/wasm/checksum";
import { propose } from "@/localnet/demo/govern";
import { ROOT } from "@/scripts/task";
import type { TestChain } from "@/test/chain";
import { REPOSITORY } from "@/test/source-claims";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";

const [OLD, NEW] = ["a1".repeat(20), "b2".repeat(20)];

/** SourceScan's view, over one stored record for each account. */
const REGISTRY = `import { near } from "near-sdk-js";
export function get_contracts_by_code_hash() {
  const { code_hash } = JSON.parse(near.input());
  near.valueReturn(near.storageRead(code_hash) ?? "[]");
}
export function set_records() {
  const { code_hash, records } = JSON.parse(near.input());
  near.storageWrite(code_hash, JSON.stringify(records));
}`;

async function addRegistry(chain: TestChain, account_id: string) {
  const code = await buildInlineFixture(REGISTRY);
  const code_hash = hexToBase58(await sha256Hex(code));
  const account = { amount: `${100n * ONE_NEAR}`, locked: "0", code_hash, storage_usage: code.length + 100 };
  await chain.patchState([
    { Account: { account_id, account } },
    { Contract: { account_id, code: toBase64(code) } },
  ]);
}

test("a proposal's source is claimed until SourceScan has verified its very bytes", async ({
  page,
  chain,
  site,
  team,
}) => {
  const versions = "near-airlock@0.1.0 near-sdk-js@2.0.0";
  const stamped = async (commit: string, repository = REPOSITORY) =>
    applyStamp(await loadExample("guestbook-v1"), {
      kind: "stamp",
      repository,
      commit,
      entry: "a.ts",
      versions,
    });
  const book = await chain.createAccount("book");
  const policy = {
    maintainers: [team.maintainer.accountId],
    owners: [team.owner.accountId],
    cooldown: DAY_MS,
  };
  await chain.deploy(book, await stamped(OLD), { method: "init", args: { policy } });
  const code = await stamped(NEW);
  const checksum = await sha256Hex(code);
  await propose(chain, team.maintainer, book, code);

  for (const name of ["mainnet", "testnet"] as const) {
    await addRegistry(chain, REGISTRIES[name]);
    site.config.networks[name] = { rpcUrls: [site.proxy.url], chainId: chain.chainId };
  }
  const code_hash = hexToBase58(checksum);
  const record = (registry: string, hash: string) =>
    chain.mustCall(team.owner, registry, "set_records", {
      code_hash,
      records: [
        ["app.testnet", { cid: "Qm", lang: "js", code_hash: hash, block_height: 1, votes: [], comments: [] }],
      ],
    });
  await record(REGISTRIES.mainnet, hexToBase58("00".repeat(32)));
  await record(REGISTRIES.testnet, code_hash);

  await page.goto(site.url("/proposal/", { id: book.accountId, n: 0, network: "mainnet" }));
  const source = page.getByRole("region", { name: "Source", exact: true });
  await source.getByText("Claimed, not verified").click({ timeout: 60_000 });
  await expect(source).toContainText("no record of this code on mainnet");
  await expect(source).not.toContainText("Verified by");
  await expect(source).toContainText(
    `airlock verify ${book.accountId} --rebuild --checksum ${checksum} --network mainnet`,
  );
  await expect(source.getByRole("link", { name: /^Compare/ })).toHaveAttribute(
    "href",
    `${REPOSITORY}/compare/${OLD}..${NEW}`,
  );
  await expectAccessible(page, "source-claimed");

  const heal = site.proxy.inject(
    { kind: "rewrite", rewrite: () => ({}) },
    { when: ({ accountId }) => accountId === REGISTRIES.testnet },
  );
  await source.getByRole("button", { name: "Ask SourceScan on testnet too" }).click();
  await expect(source).toContainText("SourceScan on testnet could not be asked");
  heal();
  await source.getByRole("button", { name: "Ask again" }).click();
  await expect(source).toContainText(/Verified by SourceScan.*app\.testnet/);
  await expectAccessible(page, "source-verified");

  await propose(chain, team.maintainer, book, await stamped(NEW, `${REPOSITORY}-fork`));
  await page.goto(site.url("/proposal/", { id: book.accountId, n: 1, network: "mainnet" }));
  await expect(page.getByText("The claimed repository has changed")).toBeVisible({ timeout: 60_000 });
});

test("the dashboard comes with the notices of what it bundles, and with no source map", async ({
  request,
  site,
}) => {
  const notices = await (await request.get(`${site.url()}THIRD-PARTY-NOTICES.txt`)).text();
  expect(notices.split(/\n-+\n/)[1]).toMatch(/declares no licence[\s\S]*@meteorwallet\/sdk/);
  for (const name of [
    "next",
    "react-dom",
    "@noble/hashes",
    "fzstd",
    "@fontsource-variable/inter",
    "tailwindcss",
  ])
    expect(notices).toMatch(new RegExp(`^${name}[ -]`, "m"));
  expect(notices).not.toMatch(/^ *(vitest|commander) /m);
  const manifest = readFileSync(path.join(ROOT, "out/SHA256SUMS"), "utf8");
  expect([manifest.includes("THIRD-PARTY-NOTICES.txt"), /\.map$/m.test(manifest)]).toEqual([true, false]);
});
