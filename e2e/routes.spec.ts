import { sha256Hex } from "@/lib/wasm/checksum";
import { buildRouteFixture, deployWith } from "@/test/routes";
import { register, scriptedContract } from "@/test/scripted-contract";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";
import { button, liveChecksum } from "./support/guestbook";
import { saveFile } from "./support/save-file";
import { openAs, signAndConfirm } from "./support/wallet";

test("a contract's own method is found, a dropped file is reviewed through it, and its caller signs", async ({
  page,
  chain,
  site,
  team,
}) => {
  test.slow();
  const state = { manager: team.owner.accountId, admins: [], open: true };
  const own = await deployWith(chain, "own", await buildRouteFixture("own-upgrade"), state);
  // Small enough for this wallet to carry.
  const code = scriptedContract({ migrate: [] });
  const upgrade = button(page, "Upgrade the contract");
  await openAs(page, site.url("/contract/", { id: own.accountId }), team.owner);
  await expect(page.getByText("Anyone can replace this contract’s code")).toBeVisible();
  await expect(page.getByRole("region", { name: "Its own upgrade methods" })).toContainText(
    /update_contract.*raw bytes/,
  );

  await page.getByLabel("Your own build").setInputFiles(saveFile("next.wasm", code));
  await expect(upgrade).toHaveAccessibleDescription(/could not be upgraded again/);
  await page.getByText("Choose its route").click();
  await page.getByLabel("Through").selectOption("method");
  await page.getByLabel("Upgrade method", { exact: true }).fill("swap");
  await expect(page.getByRole("region", { name: "Upgrade", exact: true })).toContainText(
    /Delay.*None.*new code stays live/,
  );
  await expectAccessible(page, "own-method");

  await page.getByLabel("We mean to give up").check();
  await expect(upgrade).toBeEnabled();
  await upgrade.click();
  await signAndConfirm(page);
  expect(await liveChecksum(chain, own)).toBe(await sha256Hex(code));
  await expect(page.getByText("Checksums match")).toBeVisible();
});

test("a vote on a hash is shown, and reviewed once the code is brought", async ({
  page,
  chain,
  site,
  team,
}) => {
  const state = { participants: [team.owner.accountId, team.maintainer.accountId], threshold: 2 };
  const signer = await deployWith(chain, "signer", await buildRouteFixture("mpc-votes"), state);
  const code = scriptedContract({ migrate: [["panic_utf8", "Cannot deserialize the state"]] });
  await chain.mustCall(team.owner, signer, "vote_contract_update", {
    update_hash: { Code: await sha256Hex(code) },
  });

  await page.goto(site.url("/contract/", { id: signer.accountId }));
  await expect(page.getByText("Awaiting 1 more vote")).toBeVisible();
  await page
    .getByLabel("The voted build")
    .setInputFiles(saveFile("other.wasm", scriptedContract({ migrate: [] })));
  await expect(page.getByText("is not for your build")).toBeVisible();
  await page.getByLabel("The voted build").setInputFiles(saveFile("voted.wasm", code));
  await expect(page.getByRole("region", { name: "Review", exact: true })).toContainText(
    /would fail.*Cannot deserialize the state/,
  );
  await expectAccessible(page, "held-upgrade");
});

test("a global contract's user names its publisher, who reviews a new version on it", async ({
  page,
  chain,
  site,
}) => {
  const reading = (key) =>
    scriptedContract({
      get: [
        ["storage_read", key, 0],
        ["value_return", register(0)],
      ],
      set: [["storage_write", "k", '"kept"', 0]],
    });
  const [publisher, user] = await Promise.all([
    chain.createAccount("publisher"),
    chain.createAccount("user"),
  ]);
  await chain.send(publisher, publisher, [{ type: "publish", code: reading("k"), by: "publisher" }]);
  await chain.fastForward(5);
  await chain.send(user, user, [{ type: "useGlobal", id: { publisherId: publisher.accountId } }]);
  await chain.mustCall(user, user, "set");

  await page.goto(site.url("/contract/", { id: user.accountId }));
  const deployed = page.getByRole("region", { name: "Deployed now" });
  await expect(deployed).toContainText(
    new RegExp(`${await sha256Hex(reading("k"))}.*publisher.*1 full-access key`),
  );
  await expectAccessible(page, "global-user");
  await deployed.getByRole("link", { name: publisher.accountId }).click();
  await page.getByLabel("The version to publish").setInputFiles(saveFile("global.wasm", reading("other")));
  await page.getByLabel("Users").fill(user.accountId);
  await button(page, "Review on these users").click();
  await expect(page.getByRole("region", { name: `On ${user.accountId}` })).toContainText(
    /warning.* to weigh/,
  );
  await expectAccessible(page, "global-publisher");
});
