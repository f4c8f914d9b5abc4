import { afterAll, beforeAll, expect, it } from "vitest";
import { fromHex, hexToBase58, toBase64, utf8Decode } from "@/lib/near/bytes";
import { viewAccount, viewBytes, viewCode } from "@/lib/near/read";
import { ONE_NEAR, TGAS } from "@/lib/near/units";
import { sha256HexSync } from "@/lib/wasm/checksum-sync";
import { startChain, type TestAccount, type TestChain } from "@/test/chain";
import { RESULT, register, scriptedContract } from "@/test/scripted-contract";
import { callAction } from "./driver";

let chain: TestChain;
let publisher: TestAccount;

/** A sandbox keeps what is published, so each run has code of its own. */
const version = (name) =>
  scriptedContract({
    name: [["value_return", name]],
    salt: [["value_return", publisher.accountId]],
    save: [["storage_write", "kept", "yes", 0]],
    load: [
      ["storage_read", "kept", 0],
      ["value_return", register(0)],
    ],
    kind: [
      ["current_contract_code", 0],
      ["value_return", RESULT],
    ],
    id: [
      ["current_contract_code", 0],
      ["value_return", register(0)],
    ],
    fail: [["panic"]],
  });
const publish = (code, by) => chain.send(publisher, publisher, [{ type: "publish", code, by }]);
const bytes = ({ accountId }, method) => viewBytes(chain.client, accountId, method);
const text = async (account, method) => utf8Decode(await bytes(account, method));
const accountOf = ({ accountId }) => viewAccount(chain.client, accountId);
const query = (params) => chain.client.request("query", { finality: "final", ...params });

beforeAll(async () => {
  chain = await startChain();
  publisher = await chain.createAccount("publisher");
});
afterAll(() => chain.stop());

it("burns 0.0001 NEAR a byte to publish, and serves the code by its hash", async () => {
  const code = version("fixed");
  const before = await accountOf(publisher);
  const { tokensBurnt } = await publish(code, "checksum");
  const after = await accountOf(publisher);
  expect(before.balance - after.balance).toBe(tokensBurnt);
  expect(tokensBurnt / 10n ** 20n).toBe(BigInt(code.length));
  expect(after).toMatchObject({ checksum: null, storageBytes: before.storageBytes });
  const hash = hexToBase58(sha256HexSync(code));
  expect(await query({ request_type: "view_global_contract_code", code_hash: hash })).toMatchObject({
    code_base64: toBase64(code),
    hash,
  });
});

it("swaps an account's code for a reference and back, and keeps its state", async () => {
  const [own, shared] = [version("own"), version("shared")];
  const checksum = sha256HexSync(shared);
  await publish(shared, "checksum");
  const user = await chain.createAccount("user");
  await chain.deploy(user, own, { method: "save" });
  const before = await accountOf(user);
  const use = { type: "useGlobal", id: { checksum } };

  expect((await chain.send(user, user, [use, callAction("fail")])).failure).toMatch(/panic/);
  expect(await text(user, "name")).toBe("own");

  expect(utf8Decode((await chain.send(user, user, [use, callAction("name")])).value)).toBe("shared");
  expect(await accountOf(user)).toMatchObject({
    checksum: null,
    global: { checksum },
    storageBytes: before.storageBytes - own.length + 32,
  });
  expect(await viewCode(chain.client, user.accountId)).toEqual(shared);
  expect([await text(user, "load"), (await bytes(user, "kind"))[0], await bytes(user, "id")]).toEqual([
    "yes",
    2,
    fromHex(checksum),
  ]);

  await chain.deploy(user, own);
  expect(await accountOf(user)).toMatchObject({
    checksum: before.checksum,
    globalContract: null,
    storageBytes: before.storageBytes,
  });
});

it("changes every user's code when a publisher replaces it, and nothing on their accounts", async () => {
  await publish(version("first"), "publisher");
  const user = await chain.createAccount("follower");
  await chain.send(user, user, [{ type: "useGlobal", id: { publisherId: publisher.accountId } }]);
  const { blockHash, blockHeight, ...before } = await accountOf(user);
  expect([(await bytes(user, "kind"))[0], await text(user, "id")]).toEqual([3, publisher.accountId]);

  await publish(version("second"), "publisher");
  expect(await text(user, "name")).toBe("second");
  expect(await accountOf(user)).toMatchObject(before);
  expect(utf8Decode(await viewBytes(chain.client, user.accountId, "name", {}, { blockId: blockHash }))).toBe(
    "first",
  );
});

it("lets a contract publish code and switch to it, though not in one receipt", async () => {
  const self = await chain.createAccount("self");
  const publishes = [
    ["promise_batch_create", self.accountId],
    ["promise_batch_action_deploy_global_contract_by_account_id", 0, version("next")],
  ];
  const uses = (index) => [
    ["promise_batch_action_use_global_contract_by_account_id", index, self.accountId],
    ["promise_batch_action_function_call", index, "name", "", { amount: 0n }, 5n * TGAS],
    ["promise_return", index],
  ];
  await chain.deploy(
    self,
    scriptedContract({
      at_once: [...publishes, ...uses(0)],
      in_turn: [...publishes, ["promise_batch_then", 0, self.accountId], ...uses(1)],
    }),
  );
  expect((await chain.call(self, self, "at_once")).failure).toMatch(
    /GlobalContractDoesNotExist|global contract/,
  );
  expect(utf8Decode((await chain.mustCall(self, self, "in_turn")).value)).toBe("next");
});

it("publishes nothing for an account that cannot pay, or on another's behalf", async () => {
  const poor = await chain.createAccount("poor", { balance: ONE_NEAR / 10n });
  const action = { type: "publish", code: new Uint8Array(2000), by: "publisher" };
  expect((await chain.send(poor, poor, [action])).failure).toMatch(/needs 0.2 NEAR/);
  expect((await chain.send(publisher, poor, [action])).failure).toMatch(/may not change/);
  await expect(
    query({ request_type: "view_global_contract_code_by_account_id", account_id: poor.accountId }),
  ).rejects.toThrow();
});
