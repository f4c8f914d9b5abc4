import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { concatBytes, toBase64, utf8Encode, withLengthPrefix } from "@/lib/near/bytes";
import { generateKey } from "@/lib/near/sign";
import { ONE_NEAR } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { REAL_CONTRACTS, readRealContract } from "@/test/real-contracts";
import { findingsAt, rehearsalOf, review } from "@/test/review";
import {
  deployWith,
  expectAsRehearsed,
  methodsOn,
  nextRelease,
  pendingOn,
  reviewPending,
} from "@/test/routes";

describe.skipIf(!REAL_CONTRACTS)("published binaries", () => {
  let chain: TestChain;
  let alice: TestAccount;
  let bob: TestAccount;
  let id: string;
  beforeAll(async () => {
    chain = await startChain();
    [alice, bob] = await Promise.all(["alice", "bob"].map((name) => chain.createAccount(name)));
    id = alice.accountId;
  });
  afterAll(() => chain.stop());
  const deploy = async (name, args, method = "new") =>
    deployWith(chain, "real", await readRealContract(name), args, method);
  const warnings = (result) =>
    result.findings.filter(({ id, level }) => level === "warning" && id !== "full-access-keys");

  const OWN_METHODS = [
    {
      from: "self-update-v1",
      to: "self-update-v2",
      init: () => [{ manager: id }, "init"],
      found: { method: "update_contract", encoding: "raw", deposit: 0n },
      migration: { method: "after_update", failureIsHidden: false },
    },
    {
      from: "intents-0.2.10",
      init: () => [
        {
          config: {
            wnear_id: id,
            fees: { fee: 0, fee_collector: bob.accountId },
            roles: { super_admins: [], admins: {}, grantees: { Upgrader: [id] } },
          },
        },
      ],
      found: { method: "upgrade", encoding: "borsh", deposit: 1n },
      migration: { method: "state_migrate" },
    },
    {
      from: "ref-exchange-1.9.15",
      to: "ref-exchange-1.9.16",
      init: () => [
        {
          owner_id: id,
          boost_farm_id: bob.accountId,
          burrowland_id: bob.accountId,
          exchange_fee: 4,
          referral_fee: 1,
        },
      ],
      found: { method: "upgrade", encoding: "raw" },
      migration: { method: "migrate", failureIsHidden: true, failureLeavesNewCode: false },
    },
  ];

  test.each(OWN_METHODS)(
    "$from is found and reviewed unaided",
    async ({ from, to, init, found, migration }) => {
      const account = await deploy(from, ...init());
      expect(await methodsOn(chain, account)).toMatchObject([{ ...found, anyone: false, callers: [id] }]);
      const code = to ? await readRealContract(to) : nextRelease(await readRealContract(from));
      const result = await review(chain, account, { code });
      expect(rehearsalOf(result, "succeeded")).toMatchObject({
        signerId: id,
        route: { migration },
        proof: { status: "proven" },
      });
      expect([findingsAt(result, "blocker"), warnings(result)]).toEqual([[], []]);
      await expectAsRehearsed(
        chain,
        account,
        await chain.send(alice, account, result.transaction.actions),
        result,
      );
    },
  );

  test("Sweat Jar takes an array of numbers, in which its own code does not fit", async () => {
    const other = bob.accountId;
    const jar = await deploy(
      "sweat-jar",
      { token_account_id: other, fee_account_id: other, manager: id, new_version_account_id: other },
      "init",
    );
    expect(await methodsOn(chain, jar)).toMatchObject([
      { method: "update_contract", encoding: "json-array", deposit: 1n, callers: [id] },
    ]);
    const result = await review(chain, jar, { code: nextRelease(await readRealContract("sweat-jar")) });
    expect(findingsAt(result, "blocker")).toContain("transaction-size");
  });

  test.each([
    { from: "mpc-signer-3.12.0", status: "failed", blockers: ["rehearsal-outcome"] },
    { from: "mpc-signer-3.13.0", status: "succeeded", blockers: [] },
  ])("the vote from $from to 3.14.0 is rehearsed as $status", async ({ from, status, blockers }) => {
    const participants = [alice, bob].map(({ accountId }, index) => {
      const key = generateKey().publicKey;
      return [accountId, index, { tls_public_key: key, sign_pk: key, url: "https://example.com" }];
    });
    const signer = await deploy(
      from,
      { parameters: { threshold: 2, participants: { next_id: 2, participants } } },
      "init",
    );
    const code = await readRealContract("mpc-signer-3.14.0");
    if (status === "failed")
      expect(findingsAt(await review(chain, signer, { code }), "blocker")).toEqual(blockers);

    const input = concatBytes(Uint8Array.of(1), withLengthPrefix(code), Uint8Array.of(0));
    await chain.mustCall(alice, signer, "propose_update", input, { deposit: 20n * ONE_NEAR });
    await chain.mustCall(alice, signer, "vote_update", { id: 0 });
    const [pending] = await pendingOn(chain, signer);
    expect(pending).toMatchObject({ checksum: await sha256Hex(code), approvals: [id], approvalsNeeded: 2 });
    const result = await reviewPending(chain, pending);
    expect(rehearsalOf(result, status).route.migration).toMatchObject({
      method: "migrate",
      failureIsHidden: true,
    });
    expect(findingsAt(result, "blocker")).toEqual(blockers);
    // 3.14 does ask for a deposit on two methods that took none, and is built in another image.
    expect(warnings(result).filter(({ id }) => id !== "calls" && id !== "source")).toEqual([]);
    await expectAsRehearsed(chain, signer, await chain.call(bob, signer, "vote_update", { id: 0 }), result);
  });

  test.each(["multisig", "multisig2"])("a request of %s is read and reviewed", async (name) => {
    const members = [alice, bob].map(({ accountId }) => ({ account_id: accountId }));
    const multisig = await deploy(name, { members, num_confirmations: 2 });
    const second = { ...multisig, key: generateKey() };
    await chain.send(multisig, multisig, [
      { type: "addKey", publicKey: second.key.publicKey, permission: "full" },
    ]);
    const [proposer, decider] = name === "multisig" ? [multisig, second] : [alice, bob];
    const code = nextRelease(await readRealContract(name));
    const request = {
      receiver_id: multisig.accountId,
      actions: [{ type: "DeployContract", code: toBase64(code) }],
    };
    await chain.mustCall(proposer, multisig, "add_request_and_confirm", { request });

    const [pending] = await pendingOn(chain, multisig);
    expect(pending).toMatchObject({
      checksum: await sha256Hex(code),
      approvals: [name === "multisig" ? multisig.key.publicKey : id],
    });
    const result = await reviewPending(chain, pending);
    expect(rehearsalOf(result, "succeeded").proof.status).toBe("proven");
    expect([findingsAt(result, "blocker"), warnings(result)]).toEqual([[], []]);
    await expectAsRehearsed(
      chain,
      multisig,
      await chain.call(decider, multisig, "confirm", { request_id: 0 }),
      result,
    );
  });

  test("Aurora's staged code is read and reviewed", async () => {
    const delay = new Uint8Array(BigUint64Array.of(3n).buffer);
    const init = concatBytes(Uint8Array.of(1), new Uint8Array(32), withLengthPrefix(utf8Encode(id)), delay);
    const engine = await deploy("aurora-3.3.1", init);
    const code = nextRelease(await readRealContract("aurora-3.3.1"));
    await chain.mustCall(alice, engine, "stage_upgrade", code);

    const [pending] = await pendingOn(chain, engine);
    expect(pending.checksum).toBe(await sha256Hex(code));
    const result = await reviewPending(chain, pending);
    expect(rehearsalOf(result, "succeeded")).toMatchObject({
      route: { delay: "3 blocks" },
      proof: { status: "proven" },
    });
    expect([findingsAt(result, "blocker"), warnings(result)]).toEqual([[], []]);
    await chain.fastForward(10);
    await expectAsRehearsed(
      chain,
      engine,
      await chain.call(bob, engine, "deploy_upgrade", new Uint8Array()),
      result,
    );
  });
});
