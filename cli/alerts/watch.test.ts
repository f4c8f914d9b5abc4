import { readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { loadExample } from "@/contract/toolchain/examples";
import { DAY_MS } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { deployDao, deployOwnedCounter, proposeBlob, voteFor } from "@/localnet/demo/dao";
import { govern, open, propose, vote } from "@/localnet/demo/govern";
import { MIGRATE } from "@/localnet/demo/guestbook";
import { jsonOf } from "@/test/cli-command";
import { DAY_S, setUpStage } from "@/test/cli-stage";
import { buildRelease, deployGoverned } from "@/test/interfaces";
import { SECRET, startReceiver, type TestReceiver } from "@/test/receiver";
import { cargoClaim, claiming } from "@/test/source-claims";

const stage = setUpStage();
const { cli } = stage;
let hook: TestReceiver;
beforeAll(async () => {
  hook = await startReceiver();
});
afterAll(() => hook.stop());

const tiny = (version: string) => claiming({ version });

function start(id: string, ...args: string[]) {
  const options = ["--rpc", stage.proxy.url, "--state", `${id}.json`, ...args];
  return cli.start(["watch", id, ...options], { env: { AIRLOCK_NOTIFY: hook.url } });
}

/** One run, and what it posted. */
async function once({ accountId }: { accountId: string }, exit = 0, ...args: string[]) {
  const { code, stdout, stderr } = await start(accountId, "--once", ...args).result;
  expect(code, stderr).toBe(exit);
  expect(stdout + stderr + readFileSync(path.join(cli.folder, `${accountId}.json`))).not.toContain(SECRET);
  return hook.take();
}
const alert = (code: string, words: string | RegExp) => ({ code, message: expect.stringMatching(words) });

test("a proposal is told as it opens, is replaced, nears its time and closes, and each only once", async () => {
  const { chain, maintainer, owner, v2 } = stage;
  const book = await stage.guestbook();
  await propose(chain, maintainer, book, tiny("1"), { memo: "Hello @everyone" });
  expect(await once(book, 0, "--dashboard", "https://example.invalid/airlock")).toMatchObject([
    {
      code: "NEW_PROPOSAL",
      checksum: await sha256Hex(tiny("1")),
      memo: "Hello ＠everyone",
      verdict: { level: "blocker", headline: expect.stringMatching(/^Blocked/) },
      link: `https://example.invalid/airlock/proposal/?id=${book.accountId}&n=0&network=local`,
    },
  ]);
  await propose(chain, maintainer, book, v2.code, { initCall: MIGRATE });
  const [replaced, ...more] = await once(book);
  expect([replaced, more]).toMatchObject([{ code: "PROPOSAL_REPLACED", checksum: v2.checksum }, []]);
  expect(["pass", "warning"]).toContain(replaced.verdict.level);
  expect(await once(book)).toEqual([]);

  await chain.fastForward((DAY_S * 4) / 5);
  expect(await once(book)).toMatchObject([alert("COOLDOWN_ENDING", /ends in .* 0 of the 1 approvals/)]);
  await chain.fastForward(DAY_S / 5 + 1);
  expect(await once(book)).toEqual([]);
  await vote(chain, owner, book, "accept");
  await propose(chain, maintainer, book, tiny("2"));
  await vote(chain, owner, book, "reject", "No");
  expect(await once(book)).toMatchObject([
    { ...alert("PROPOSAL_CLOSED", `deployed by ${owner.accountId}.$`), checksum: v2.checksum },
    { ...alert("PROPOSAL_CLOSED", /rejected.*opened since/), memo: "No" },
  ]);
});

test("a change by a key is an alert, and one by governance is not", async () => {
  const { chain, owner, second, v2 } = stage;
  const book = await stage.guestbook();
  // What the first release wrote.
  const seen = { code: stage.v1.checksum, pending: null, ballots: [], historyLength: 0 };
  const contracts = { [`${chain.chainId}/${book.accountId}`]: seen };
  cli.save(
    `${book.accountId}.json`,
    JSON.stringify({ format: "airlock-alert-state", version: 1, contracts }),
  );
  expect(await once(book)).toEqual([]);

  await govern(chain, owner, book, ({ policy }) => ({
    kind: "propose-policy",
    policy: { ...open(policy), cooldownMs: 2 * DAY_MS },
    memo: "",
  }));
  await chain.fastForward(DAY_S + 1);
  await govern(chain, owner, book, ({ policyChange }) => ({
    kind: "accept-policy",
    change: open(policyChange),
  }));
  const { publicKey } = second.key;
  await chain.send(book, book, [{ type: "addKey", publicKey, permission: "full" }]);
  await chain.deploy(book, v2.code);
  expect(await once(book)).toMatchObject([
    alert("CODE_CHANGED", v2.checksum),
    alert("KEYS_CHANGED", `full access.*${publicKey}`),
    alert("PROPOSAL_CLOSED", /policy change .* applied/),
  ]);

  // Only other code could write a policy without a vote, so here the node says that it has.
  const rewrite = (reply) => {
    const status = Buffer.from(reply.result).toString().replaceAll(owner.accountId, second.accountId);
    return { ...reply, result: [...Buffer.from(status)] };
  };
  stage.proxy.inject({ kind: "rewrite", rewrite }, { when: ({ name }) => name === "get_update_status" });
  expect(await once(book)).toMatchObject([
    alert("POLICY_CHANGED", `owners, from ${owner.accountId} to ${second.accountId}`),
  ]);
  await chain.send(book, book, [{ type: "deleteAccount", beneficiaryId: owner.accountId }]);
  expect(await once(book, 3)).toMatchObject([alert("CODE_CHANGED", "deleted")]);
});

test("an interface without a history is followed by its staged code", async () => {
  const { chain, maintainer, owner } = stage;
  const app = await deployGoverned(chain, "near-plugins-0.5", {
    maintainer: maintainer.accountId,
    owner: owner.accountId,
  });
  await propose(chain, maintainer, app, tiny("1"));
  expect(await once(app)).toMatchObject([{ code: "NEW_PROPOSAL" }]);
  await propose(chain, maintainer, app, await buildRelease("near-plugins-0.5", 2));
  expect(await once(app)).toMatchObject([
    alert("PROPOSAL_REPLACED", `replaces ${await sha256Hex(tiny("1"))}`),
  ]);
  await chain.fastForward(DAY_S + 1);
  await vote(chain, owner, app, "accept");
  expect(await once(app)).toMatchObject([alert("PROPOSAL_CLOSED", "was deployed")]);
});

test("an alert outlives a failed post and a crash, and is not repeated after a success", async () => {
  const app = await stage.chain.createAccount("plain");
  await once(app);
  await stage.chain.deploy(app, tiny("1"));
  hook.faults.push((response) => response.writeHead(500).end(SECRET));
  expect(await once(app, 12)).toEqual([]);

  const unanswered = new Promise((resolve) => hook.faults.push((_, body) => resolve(body)));
  const crashing = start(app.accountId);
  const lost = await unanswered;
  crashing.child.kill("SIGKILL");
  await crashing.result;
  expect(await once(app)).toEqual([lost]);
  expect(lost).toMatchObject({ code: "CODE_CHANGED" });
  expect(await once(app)).toEqual([]);
});

test("while it runs it retries a post, and tells of a node that stays unreadable and of its return", async () => {
  const { accountId } = await stage.chain.createAccount("idle");
  const heal = stage.proxy.inject({ kind: "status", status: 502 });
  hook.faults.push((response) => response.destroy());
  const running = start(accountId, "--interval", "0.2s", "--unreadable-after", "0.5s", "--timeout", "0.5");
  await running.says(/Not delivered yet/);
  heal();
  const posted: unknown[] = [];
  await expect.poll(() => posted.push(...hook.take()), { timeout: 60_000 }).toBeGreaterThan(1);
  expect(posted.slice(0, 2)).toMatchObject([alert("UNREADABLE", /^The chain.*502/), { code: "READABLE" }]);
  running.child.kill("SIGTERM");
  expect([0, null]).toContain((await running.result).code);
  hook.take();
});

test("watch and status tell when a publisher replaces a global contract", async () => {
  const { chain } = stage;
  const [publisher, user] = [await chain.createAccount("publisher"), await chain.createAccount("user")];
  const publish = (version: string) =>
    chain.send(publisher, publisher, [{ type: "publish", code: tiny(version), by: "publisher" }]);
  await publish("1");
  await chain.send(user, user, [{ type: "useGlobal", id: { publisherId: publisher.accountId } }]);
  // The first release kept the publisher's name in place of the checksum.
  const seen = { code: publisher.accountId, pending: null, ballots: [], historyLength: null };
  const contracts = { [`${chain.chainId}/${user.accountId}`]: seen };
  const file = cli.save(
    "global.json",
    JSON.stringify({ format: "airlock-alert-state", version: 1, contracts }),
  );
  const status = () => stage.read("status", user.accountId, "--state", file, "--json");
  expect([await once(user), jsonOf(await status()).alerts]).toEqual([[], []]);
  await publish("2");
  const replaced = [
    alert("CODE_CHANGED", `${await sha256Hex(tiny("2"))}.*${publisher.accountId} has replaced`),
  ];
  expect([await once(user), jsonOf(await status(), 11).alerts]).toMatchObject([replaced, replaced]);
});

test("an upgrade that a DAO holds is told, can be verified, and is no surprise once deployed", async () => {
  const { chain, owner } = stage;
  const dao = await deployDao(chain, [owner.accountId]);
  const contract = await deployOwnedCounter(chain, dao);
  const list = ["--list", cli.save("list.csv", `account,dao\n${contract.accountId},${dao.accountId}\n`)];
  const code = claiming(cargoClaim("a1".repeat(20)));
  const checksum = await sha256Hex(code);
  const id = await proposeBlob(chain, owner, { dao, contract, code });
  expect(await once(dao, 0, ...list)).toMatchObject([
    {
      ...alert("NEW_PROPOSAL", `of ${contract.accountId} .*held by ${dao.accountId}`),
      checksum,
      verdict: { level: "blocker" },
    },
  ]);
  const status = await stage.read(
    "status",
    contract.accountId,
    "--dao",
    dao.accountId,
    "--state",
    "dao.json",
    "--json",
  );
  expect(jsonOf(status, 10).alerts).toMatchObject([alert("NEW_PROPOSAL", checksum)]);
  expect(await stage.read("verify", dao.accountId, "--rebuild", "--pending", `${id}`)).toMatchObject({
    stderr: expect.stringMatching(
      `proposed code of ${contract.accountId}[^]*${"a1".repeat(20)}[^]*nothing was run`,
    ),
  });

  const next = await loadExample("owned-counter-v2");
  const second = await proposeBlob(chain, owner, { dao, contract, code: next });
  expect(await once(dao, 0, ...list)).toMatchObject([
    { code: "NEW_PROPOSAL", checksum: await sha256Hex(next) },
  ]);
  await voteFor(chain, owner, dao, second);
  expect(await once(dao, 0, ...list)).toMatchObject([alert("PROPOSAL_CLOSED", "was deployed")]);
});

test("a mistake never prints the address", async () => {
  for (const args of [
    [hook.url],
    [`--notfy=${hook.url}`],
    ["--notify", `hook/${SECRET}`],
    ["--notify", ""],
  ]) {
    const { code, stderr } = await start("a.near", "--once", ...args).result;
    expect([code, stderr]).toEqual([2, expect.not.stringContaining(SECRET)]);
  }
});
