import { expect, test } from "vitest";
import { ONE_NEAR } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { jsonOf } from "@/test/cli-command";
import { setUpStage } from "@/test/cli-stage";
import { buildRouteFixture, deployWith } from "@/test/routes";
import { register, scriptedContract } from "@/test/scripted-contract";

const stage = setUpStage();
const { cli, read } = stage;

test("status lists a contract's own methods, and review goes through the one that is named", async () => {
  const { chain, owner, maintainer } = stage;
  const state = { manager: owner.accountId, admins: [], open: true };
  const { accountId } = await deployWith(chain, "own", await buildRouteFixture("own-upgrade"), state);
  const { routes } = jsonOf(await read("status", accountId, "--json"));
  expect(routes).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ method: "update_contract", encoding: "raw", callers: [owner.accountId] }),
      expect.objectContaining({ method: "tune", encoding: "json-array", callers: ["anyone"], anyone: true }),
    ]),
  );
  expect((await read("status", accountId)).stdout).toMatch(/^DANGER: ANYONE CAN REPLACE/);

  const file = cli.save("next.wasm", scriptedContract({ migrate: [] }));
  const through = (...words) => read("review", accountId, file, "--leaves-governance", "--via", ...words);
  const allowed = await through("swap", "--as", owner.accountId);
  expect([allowed.code, allowed.stdout]).toEqual([
    0,
    expect.stringMatching(/leave the new code live[\s\S]*no delay/),
  ]);
  const refused = jsonOf(await through("swap", "--as", maintainer.accountId, "--json"), 1);
  expect(refused).toMatchObject({ blocked: true, rehearsal: { failure: "Only the manager may do this" } });
  expect((await through("swop")).stderr).toMatch(/has no method "swop"/);
});

test("a staged upgrade is listed and reviewed without a file", async () => {
  const { chain, owner } = stage;
  const engine = await deployWith(chain, "aurora", await buildRouteFixture("aurora"), {
    owner: owner.accountId,
    delay: 9,
  });
  const code = scriptedContract({ state_migration: [["panic_utf8", "no"]] });
  await chain.mustCall(owner, engine, "stage_upgrade", code);
  const checksum = await sha256Hex(code);
  expect(jsonOf(await read("status", engine.accountId, "--json")).pendingUpgrades).toMatchObject([
    { id: "staged", checksum },
  ]);
  expect(jsonOf(await read("review", engine.accountId, "--checksum", checksum, "--json"), 1)).toMatchObject({
    verifiedChecksum: checksum,
    rehearsal: { failure: "no", readsAsSuccess: true },
  });
  expect((await read("review", engine.accountId, "--checksum", "ab".repeat(32))).stderr).toMatch(/MISMATCH/);
  expect((await read("review", engine.accountId, "--pending", "7")).stderr).toMatch(/are: staged/);
});

test("a global contract's user shows the real code and its publisher, who reviews a new version on it", async () => {
  const { chain } = stage;
  const reading = (key) =>
    scriptedContract({
      get: [
        ["storage_read", key, 0],
        ["value_return", register(0)],
      ],
      set: [["storage_write", "k", '"kept"', 0]],
    });
  const [v1, v2] = [reading("k"), reading("other")];
  const publisher = await chain.createAccount("publisher", { balance: 10n * ONE_NEAR });
  const [user, pinned] = await Promise.all([chain.createAccount("user"), chain.createAccount("pinned")]);
  const publish = (code, by) => chain.send(publisher, publisher, [{ type: "publish", code, by }]);
  await publish(v1, "publisher");
  await publish(v1, "checksum");
  await chain.fastForward(5);
  const checksum = await sha256Hex(v1);
  await chain.send(user, user, [{ type: "useGlobal", id: { publisherId: publisher.accountId } }]);
  await chain.send(pinned, pinned, [{ type: "useGlobal", id: { checksum } }]);
  await chain.mustCall(user, user, "set");

  const watch = () => read("status", user.accountId, "--state", "global.json", "--json");
  expect(jsonOf(await watch())).toMatchObject({
    codeChecksum: checksum,
    publisher: { accountId: publisher.accountId, fullAccessKeys: [publisher.key.publicKey] },
  });
  expect(jsonOf(await read("status", pinned.accountId, "--json"))).toMatchObject({
    codeChecksum: checksum,
    publisher: null,
  });

  const file = cli.save("global.wasm", v2);
  expect(jsonOf(await read("review", pinned.accountId, file, "--json")).rehearsal).toMatchObject({
    status: "succeeded",
    globalContract: null,
  });
  const forUsers = (users) => read("review", publisher.accountId, file, "--users", users, "--json");
  const [report] = jsonOf(await forUsers(user.accountId)).users;
  expect(report.rehearsal).toMatchObject({
    route: { id: "publisher" },
    views: [{ method: "get", change: "broken" }],
  });
  expect((await forUsers(`${user.accountId},${pinned.accountId}`)).stderr).toMatch(
    /pinned.* does not follow/,
  );

  await publish(v2, "publisher");
  await chain.fastForward(5);
  expect(jsonOf(await watch(), 11)).toMatchObject({
    codeChecksum: await sha256Hex(v2),
    alerts: [{ code: "CODE_CHANGED" }],
  });
});
