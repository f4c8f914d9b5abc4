import { expect, test } from "vitest";
import { sha256Hex } from "@/lib/wasm/checksum";
import { deployDao } from "@/localnet/demo/dao";
import { propose } from "@/localnet/demo/govern";
import { MIGRATE } from "@/localnet/demo/guestbook";
import { jsonOf } from "@/test/cli-command";
import { DAY_S, setUpStage } from "@/test/cli-stage";
import { buildRelease, deployGoverned } from "@/test/interfaces";

const stage = setUpStage();
const { cli, read, sign } = stage;

test.each([
  { adapter: "near-versionist", proposing: ["--init", "migrate"], accepting: [] },
  { adapter: "near-plugins-0.0", proposing: [], accepting: [] },
  { adapter: "near-plugins-0.4", proposing: ["--init", "migrate"], accepting: ["--init", "migrate"] },
  { adapter: "near-plugins-0.5", proposing: [], accepting: ["--init", "migrate"] },
] as const)("upgrades a contract on $adapter", async ({ adapter, proposing, accepting }) => {
  const { chain, owner } = stage;
  const maintainer = adapter === "near-plugins-0.0" ? owner : stage.maintainer;
  const contract = await deployGoverned(chain, adapter, {
    maintainer: maintainer.accountId,
    owner: owner.accountId,
  });
  const id = contract.accountId;
  const code = await buildRelease(adapter, 2);
  const file = cli.save(`${adapter}.wasm`, code);
  const watch = () => read("status", id, "--state", "seen.json", "--json");

  jsonOf(await sign(maintainer, "propose", id, file, ...proposing, "--json"));
  expect(jsonOf(await watch(), 10)).toMatchObject({
    interface: adapter.replace(/-0\.\d/, ""),
    proposal: { checksum: await sha256Hex(code) },
  });
  await chain.fastForward(DAY_S + 1);
  jsonOf(await sign(owner, "accept", id, "--file", file, ...accepting, "--json"));
  const migrated = proposing.length + accepting.length > 0;
  expect(await chain.view(contract, "get_counter")).toMatchObject({
    release: 2,
    ...(migrated && { migrated_by: 2 }),
  });
  expect(jsonOf(await watch())).toMatchObject({ proposal: null, alerts: [] });
});

test("a watch-only contract is read, and refuses to be governed", async () => {
  const { chain, owner, v2 } = stage;
  const contract = await deployGoverned(chain, "watch-only", { maintainer: "", owner: "" });
  const id = contract.accountId;
  const watch = () => read("status", id, "--state", "seen.json", "--json");
  expect(jsonOf(await watch())).toMatchObject({ interface: "watch-only", proposal: null });
  expect(await sign(owner, "propose", id, v2.file)).toMatchObject({
    code: 4,
    stderr: expect.stringContaining("watch-only"),
  });
  expect(await read("history", id)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("keeps no history"),
  });
  await chain.deploy(contract, await buildRelease("watch-only", 2));
  expect(jsonOf(await watch(), 11).alerts).toMatchObject([{ code: "CODE_CHANGED" }]);
});

test("a council accepts through its DAO, warned of a deciding vote during the cooldown", async () => {
  const { chain, maintainer, owner, second, v1, v2 } = stage;
  const dao = await deployDao(chain, [owner.accountId, second.accountId]);
  const book = await stage.guestbook({ owners: [dao] });
  await propose(chain, maintainer, book, v2.code, { initCall: MIGRATE });
  const id = book.accountId;
  const through = ["--dao", dao.accountId, "--json"];

  const { daoProposalId } = jsonOf(await sign(owner, "accept", id, "--file", v2.file, ...through));
  expect(jsonOf(await read("status", id, ...through)).dao.proposals).toMatchObject([
    { id: daoProposalId, action: "accept", checksum: v2.checksum, check: "match" },
  ]);
  const vote = ["vote", id, String(daoProposalId), "approve", ...through];
  expect(await sign(owner, ...vote)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("CHECKSUM_REQUIRED"),
  });
  expect(await sign(owner, ...vote, "--file", v1.file)).toMatchObject({ code: 1 });
  jsonOf(await sign(owner, ...vote, "--file", v2.file));

  const early = await sign(second, ...vote, "--file", v2.file);
  expect(early).toMatchObject({
    code: 4,
    stderr: expect.stringMatching(/during the cooldown[\s\S]*TRANSACTION_FAILED/),
  });
  await chain.fastForward(DAY_S + 1);
  jsonOf(await sign(second, "vote", id, String(daoProposalId), "finalize", "--file", v2.file, ...through));
  expect(await stage.liveChecksum(book)).toBe(v2.checksum);
});
