import { propose } from "@/localnet/demo/govern";
import { MIGRATE } from "@/localnet/demo/guestbook";
import { scriptedContract } from "@/test/scripted-contract";
import { expect, test } from "./support/fixtures";
import { button, idleGuestbook } from "./support/guestbook";

/** The start of each curve's field size, which only its own library holds. */
const CURVES = { alt_bn128: "30644e72e131a029", bls12381: "1a0111ea397fe69a" };

test("a rehearsal downloads the one curve that a migration calls, and asks the node for the epoch", async ({
  page,
  context,
  chain,
  site,
  team,
}) => {
  const guestbook = await idleGuestbook(chain, team, { messages: [] });
  const code = scriptedContract({
    migrate: [["alt_bn128_pairing_check", ""], ["epoch_height"], ["panic_utf8", "past the pairing"]],
    unused: [["bls12381_pairing_check", ""]],
  });
  await propose(chain, team.maintainer, guestbook, code, { initCall: MIGRATE, leavesGovernance: true });
  const scripts = new Set<string>();
  context.on("request", (request) => {
    if (new URL(request.url()).pathname.endsWith(".js")) scripts.add(request.url());
  });

  await page.goto(site.url("/contract/", { id: guestbook.accountId }));
  await expect(button(page, "Run again")).toBeVisible({ timeout: 120_000 });
  await expect(page.getByRole("main")).toContainText("past the pairing");
  expect(site.proxy.requests.filter(({ name }) => name === "validators")).toHaveLength(1);
  const loaded = (await Promise.all([...scripts].map(async (url) => (await fetch(url)).text()))).join();
  expect([loaded.includes(CURVES.alt_bn128), loaded.includes(CURVES.bls12381)]).toEqual([true, false]);
});
