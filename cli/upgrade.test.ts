import { expect, test } from "vitest";
import { hexToBase58 } from "@/lib/near/bytes";
import { propose } from "@/localnet/demo/govern";
import { MIGRATE } from "@/localnet/demo/guestbook";
import { jsonOf, signingAs } from "@/test/cli-command";
import { DAY_S, setUpStage } from "@/test/cli-stage";
import { isSend } from "@/test/fault-proxy";

const stage = setUpStage();
const { cli, read, sign } = stage;
const sends = () => stage.proxy.requests.filter(isSend).length;

test("a pipeline proposes, waits out the cooldown and accepts", async () => {
  const { chain, maintainer, owner, v1, v2 } = stage;
  const book = await stage.guestbook();
  const id = book.accountId;
  expect(jsonOf(await read("status", id, "--json"))).toMatchObject({
    interface: "airlock",
    codeHash: hexToBase58(v1.checksum),
    proposal: null,
  });

  const proposed = await sign(maintainer, "propose", id, v2.file, "--init", "migrate", "--memo", "Release 2");
  expect(proposed).toMatchObject({ code: 0, stdout: expect.stringContaining(v2.checksum) });
  expect(proposed.stderr).toMatch(/WARNING .*full-access key[\s\S]*--yes acknowledges/i);
  expect(jsonOf(await read("status", id, "--json")).proposal).toMatchObject({
    checksum: v2.checksum,
    memo: "Release 2",
    state: "cooling",
    initCall: { method: "migrate" },
  });

  const early = await sign(owner, "accept", id, "--checksum", v2.checksum);
  expect(early).toMatchObject({
    code: 4,
    stdout: "",
    stderr: expect.stringContaining("cooldown has not ended"),
  });
  await chain.fastForward(DAY_S + 1);
  const accepted = jsonOf(await sign(owner, "accept", id, "--checksum", hexToBase58(v2.checksum), "--json"));
  expect(accepted.message).toContain(v2.checksum);
  expect(await stage.liveChecksum(book)).toBe(v2.checksum);
  expect(await chain.view(book, "get_messages")).toMatchObject([{ text: "Hello" }]);
  expect(sends()).toBe(2);
});

test("a forgotten migration is a blocker that --yes does not override", async () => {
  const { chain, maintainer, owner, v2 } = stage;
  const book = await stage.guestbook();
  const review = jsonOf(await read("review", book.accountId, v2.file, "--json"), 1);
  expect(review).toMatchObject({ blocked: true, rehearsal: { status: "failed" } });
  const blocked = { code: 1, stderr: expect.stringMatching(/ERR_STATE_CHECK_FAILED[\s\S]*REVIEW_BLOCKED/) };
  expect(await sign(maintainer, "propose", book.accountId, v2.file)).toMatchObject(blocked);

  await propose(chain, maintainer, book, v2.code);
  await chain.fastForward(DAY_S + 1);
  expect(await sign(owner, "accept", book.accountId, "--file", v2.file)).toMatchObject(blocked);
  expect(await sign(owner, "approve", book.accountId, "--file", v2.file)).toMatchObject(blocked);
  expect(sends()).toBe(0);
  expect(await sign(owner, "reject", book.accountId, "--reason", "No migration")).toMatchObject({ code: 0 });
  expect(await chain.view(book, "get_update_history")).toMatchObject([
    { status: "rejected", reason: "No migration" },
  ]);
});

test("nothing is signed without the right checksum, id, role and consent", async () => {
  const { maintainer, owner, v1, v2, proxy } = stage;
  const { accountId: id } = await stage.ready();
  const refusals: [args: string[], code: number, error: string][] = [
    [[], 2, "CHECKSUM_REQUIRED"],
    [["--checksum", v2.checksum.slice(0, 63)], 2, "PARTIAL_CHECKSUM"],
    [["--file", v1.file], 1, "CHECKSUM_MISMATCH"],
    [["--file", v2.file, "--checksum", v1.checksum], 1, "CHECKSUM_MISMATCH"],
    [["--file", v2.file, "--id", "7"], 1, "PROPOSAL_CHANGED"],
    [["--file", v2.file, "--init", "other"], 2, "UNSUPPORTED"],
    [["--file", v2.file, "--strict"], 1, "REVIEW_BLOCKED"],
  ];
  for (const [args, code, error] of refusals) {
    expect(await sign(owner, "accept", id, ...args)).toMatchObject({
      code,
      stderr: expect.stringContaining(error),
    });
  }
  expect(await sign(maintainer, "accept", id, "--file", v2.file)).toMatchObject({
    code: 4,
    stderr: expect.stringContaining("is not an owner"),
  });
  const unasked = await cli.run(
    "accept",
    id,
    "--file",
    v2.file,
    ...(await signingAs(owner, proxy.url)).slice(0, -1),
  );
  expect(unasked).toMatchObject({ code: 2, stderr: expect.stringMatching(/no terminal[\s\S]*--yes/) });
  expect(sends()).toBe(0);
});

test("review and verify give a second opinion with no key", async () => {
  const { v1, v2 } = stage;
  const { accountId: id } = await stage.ready();
  const report = jsonOf(
    await read("review", id, "--file", v2.file, "--view", 'get_messages={"limit":1}', "--json"),
  );
  expect(report).toMatchObject({
    blocked: false,
    verifiedChecksum: v2.checksum,
    rehearsal: { status: "succeeded" },
  });
  expect(report.changes.methodsAdded).toContain("migrate");
  expect(report.rehearsal.views).toContainEqual(
    expect.objectContaining({ args: '{"limit":1}', automatic: false }),
  );
  const warned = report.findings.filter(({ level }: { level: string }) => level === "warning");
  const allowed = warned.flatMap(({ id }: { id: string }) => ["--allow", id]);
  expect(await read("review", id, v2.file, "--details", "--strict", ...allowed)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("What changes"),
  });

  expect(jsonOf(await read("verify", id, v2.file, "--json"))).toMatchObject({
    match: true,
    stagedBytesHashed: true,
  });
  expect(await read("verify", id, v1.file)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^MISMATCH/),
  });
  const sums = cli.save("SHA256SUMS", `${v1.checksum}  v1.wasm\n`);
  expect(await read("verify", id, sums, "--against", "live")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^MATCH/),
  });
});

test("a match in a list of several checksums names its line", async () => {
  const { owner, v1, v2 } = stage;
  const { accountId: id } = await stage.ready();
  const sums = cli.save("SUMS", `${v1.checksum}  app.wasm\n${v2.checksum}  other.wasm\n`);
  const caveat = "Of your 2 checksums it is the one for other.wasm.";
  expect((await read("verify", id, sums)).stdout).toContain(caveat);
  expect((await sign(owner, "approve", id, "--file", sums)).stderr).toContain(caveat);
});

test("on a terminal it asks, takes only a yes, and looks again before it signs", async () => {
  const { chain, maintainer, owner, v2, proxy } = stage;
  const book = await stage.ready();
  const args = [
    "approve",
    book.accountId,
    "--file",
    v2.file,
    ...(await signingAs(owner, proxy.url)).slice(0, -1),
  ];
  async function reply(text: string, meanwhile?: () => Promise<unknown>) {
    const running = cli.start(args, { terminal: true });
    expect(await running.says(/\[y\/N\]/)).toMatch(/approve_update\(.*checksum[\s\S]*despite the/);
    await meanwhile?.();
    running.child.stdin.end(text);
    return running.result;
  }
  expect(await reply("\n")).toMatchObject({ code: 4, stderr: expect.stringContaining("DECLINED") });
  expect(await reply("")).toMatchObject({ code: 4 });
  const replace = () => propose(chain, maintainer, book, v2.code, { initCall: MIGRATE });
  expect(await reply("y\n", replace)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("PROPOSAL_CHANGED"),
  });
  expect(sends()).toBe(0);
  expect(await reply("yes\n")).toMatchObject({ code: 0 });
  expect(await chain.view(book, "get_update_proposal")).toMatchObject({ approvals: [owner.accountId] });
});

test("a policy changes only in what is named", async () => {
  const { chain, owner, second } = stage;
  const book = await stage.guestbook();
  const id = book.accountId;
  const before = (await chain.view(book, "get_update_policy")) as object;
  expect(await sign(owner, "policy", "propose", id)).toMatchObject({ code: 2 });
  const misspelt = await sign(
    owner,
    "policy",
    "propose",
    id,
    "--owners",
    `${owner.accountId},ownre.test.near`,
    "--strict",
  );
  expect(misspelt.code).toBe(1);
  expect(misspelt.stderr).toMatch(/no account.*ownre\.test\.near/s);
  const impossible = await sign(owner, "policy", "propose", id, "--threshold", "2");
  expect(impossible).toMatchObject({ code: 4, stderr: expect.stringContaining("ERR_INVALID_POLICY") });
  const owners = [owner.accountId, second.accountId];
  expect(
    await sign(owner, "policy", "propose", id, "--owners", owners.join(", "), "--threshold", "2"),
  ).toMatchObject({ code: 0, stderr: expect.stringMatching(/WARNING .*\n +Every owner must approve/) });
  await chain.fastForward(DAY_S + 1);
  const { checksum } = jsonOf(await read("status", id, "--json")).policyChange;
  expect(await sign(owner, "policy", "accept", id, "--checksum", checksum)).toMatchObject({ code: 0 });
  expect(await chain.view(book, "get_update_policy")).toEqual({ ...before, owners, threshold: 2 });
});
