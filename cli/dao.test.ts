import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { buildInlineFixture } from "@/contract/toolchain/build-fixture";
import { loadExample } from "@/contract/toolchain/examples";
import { packageRoot } from "@/contract/toolchain/package-root";
import { concatBytes, hexToBase58 } from "@/lib/near/bytes";
import { generateKey } from "@/lib/near/sign";
import { TGAS } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { deployDao, deployOwnedCounter, proposeBlob, voteFor } from "@/localnet/demo/dao";
import { jsonOf } from "@/test/cli-command";
import { setUpStage } from "@/test/cli-stage";
import { isSend } from "@/test/fault-proxy";
import { REAL_CONTRACTS, readRealContract } from "@/test/real-contracts";

const stage = setUpStage();
let release: { file: string; code: Uint8Array; checksum: string };

beforeAll(async () => {
  const code = await loadExample("owned-counter-v2");
  release = { file: stage.cli.save("counter.wasm", code), code, checksum: await sha256Hex(code) };
});

async function daoOwned() {
  const dao = await deployDao(stage.chain, [stage.owner.accountId, stage.second.accountId]);
  const counter = await deployOwnedCounter(stage.chain, dao);
  return { dao, counter, id: counter.accountId, through: ["--dao", dao.accountId] };
}

const refused = (code, problem) => ({ code, stderr: expect.stringContaining(problem) });

test("a member stores a blob and proposes it, status hashes it, and the deciding vote deploys it", async () => {
  const { chain, maintainer, owner, second, sign, read, proxy } = stage;
  const { dao, counter, id, through } = await daoOwned();
  expect(await sign(maintainer, "propose", id, release.file, ...through)).toMatchObject(
    refused(4, "may not add"),
  );
  const opened = await sign(owner, "propose", id, release.file, "--memo", "Release 2", ...through, "--json");
  expect(jsonOf(opened).daoProposalId).toBe(0);

  expect(jsonOf(await read("status", id, ...through, "--json")).dao.proposals).toMatchObject([
    {
      id: 0,
      kind: "UpgradeRemote",
      description: expect.stringContaining("Release 2"),
      action: "upgrade",
      checksum: release.checksum,
      blob: { verified: true, size: release.code.length },
    },
  ]);

  await voteFor(chain, owner, dao, 0);
  const vote = (...args) => sign(second, "vote", id, "0", "approve", ...through, ...args);
  proxy.requests.length = 0;
  expect(await vote()).toMatchObject({ stderr: expect.stringContaining("CHECKSUM_REQUIRED") });
  expect(await vote("--file", stage.v2.file)).toMatchObject(refused(1, "MISMATCH"));
  expect(proxy.requests.filter(isSend)).toEqual([]);

  const voted = await vote("--file", release.file, "--json");
  expect(jsonOf(voted).message).toContain(`now runs the code ${release.checksum}`);
  const attached = Number(/Call +act_proposal.* with ([\d.]+) Tgas/.exec(voted.stderr)[1]);
  expect(attached).toBeLessThan(300);
  expect(await chain.view(counter, "get_counter")).toMatchObject({ migrated_by: 2 });
});

test("a blob that its uploader has removed is told of, and can only be voted down", async () => {
  const { chain, owner, second, sign, read } = stage;
  const { dao, id, through } = await daoOwned();
  await proposeBlob(chain, owner, { dao, contract: id, code: release.code });
  await chain.mustCall(
    owner,
    dao,
    "remove_blob",
    { hash: hexToBase58(release.checksum) },
    { gas: 50n * TGAS },
  );

  expect((await read("status", id, ...through)).stdout).toMatch(/UNKNOWN: .*does not hold the blob/);
  const vote = (...args) => sign(second, "vote", id, "0", ...args, ...through);
  expect(await vote("approve", "--file", release.file)).toMatchObject({
    stderr: expect.stringContaining("BLOB_MISSING"),
  });
  expect(await vote("reject")).toMatchObject({ code: 0 });
});

const DEMANDING = `
import { near } from "near-sdk-js";
import { deploy, check } from ${JSON.stringify(join(packageRoot(), "contract/fixtures/support"))};
export function upgrade_borsh() {
  check(near.predecessorAccountId().startsWith("dao"), "Only a DAO");
  deploy(near.inputRaw().subarray(4), []);
}
export function upgrade_paid() {
  check(near.predecessorAccountId().startsWith("dao") && near.attachedDeposit() === 1n, "Only a DAO, with 1 yocto");
  deploy(near.inputRaw(), []);
}`;

test.skipIf(!REAL_CONTRACTS).each([
  ["upgrade_borsh", "UpgradeRemote"],
  ["upgrade_paid", "FunctionCall"],
])("the real DAO takes code for %s as an %s, and the member's bare build matches", async (method, kind) => {
  const { chain, cli, owner, sign } = stage;
  const dao = await deployDao(chain, [owner.accountId], { code: await readRealContract("sputnikdao2") });
  const contract = await chain.createAccount("demanding");
  const live = await buildInlineFixture(DEMANDING);
  await chain.deploy(contract, live);
  const code = concatBytes(live, Uint8Array.of(0, 2, 1, 120));
  const [id, file, through] = [
    contract.accountId,
    cli.save("next.wasm", code),
    ["--dao", dao.accountId, "--json"],
  ];
  jsonOf(await sign(owner, "propose", id, file, "--via", method, ...through));
  const voted = await sign(owner, "vote", id, "0", "approve", "--file", file, ...through);
  expect(jsonOf(voted).message).toContain(`now runs the code ${await sha256Hex(code)}`);
  expect(voted.stderr).toMatch(new RegExp(`Kind +${kind}`));
});

test("upgrade signs through the contract's own method, for an allowed caller with a full-access key", async () => {
  const { chain, cli, owner, second, sign, proxy } = stage;
  const counter = await deployOwnedCounter(chain, owner);
  const command = ["upgrade", counter.accountId, release.file];
  expect(await sign(second, ...command, "--via", "upgrade")).toMatchObject(
    refused(1, "Only the owner may upgrade"),
  );

  const { publicKey, secretKey } = generateKey();
  const permission = { receiverId: counter.accountId, methodNames: ["upgrade"], allowance: null };
  await chain.send(owner, owner, [{ type: "addKey", publicKey, permission }]);
  const limited = cli.save(
    "limited.json",
    JSON.stringify({ account_id: owner.accountId, private_key: secretKey }),
  );
  expect(await stage.read(...command, "--key-file", limited, "--yes")).toMatchObject(
    refused(4, "not a full-access key"),
  );
  expect(proxy.requests.filter(isSend)).toEqual([]);

  expect(jsonOf(await sign(owner, ...command, "--json")).message).toContain(
    `now runs the code ${release.checksum}`,
  );
  expect(proxy.requests.filter(isSend)).toHaveLength(1);
});
