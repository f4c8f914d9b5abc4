import { expect, test } from "vitest";
import { generateKey } from "@/lib/near/sign";
import { ON_REAL_NODE, type TestAccount } from "@/test/chain";
import { buildClub, REPAIR } from "./app";
import { errorCode, expectRefusal, startBed } from "./bed";
import { FOREIGN_CODE, leaving } from "./foreign-code";
import { emptyModule, type Governed, ids, padded } from "./governed";

const { chain, govern, alice } = await startBed();
const club = await buildClub("plain");

/** The contract's own account, signing with a new key. */
async function addKey({ account }: Governed, access: "full" | "calls"): Promise<TestAccount> {
  const key = generateKey();
  const permission =
    access === "full" ? access : { receiverId: account.accountId, methodNames: [], allowance: null };
  await chain.send(account, account, [{ type: "addKey", publicKey: key.publicKey, permission }]);
  return { ...account, key };
}

test("a function-call key cannot record a failed attempt to leave as deployed", async () => {
  const book = await govern({ cooldown: 0 });
  const key = await addKey(book, "calls");
  await book.call(alice, "accept_update", await book.propose(FOREIGN_CODE, leaving("broken")));
  await expectRefusal(book, "ERR_PRIVATE_METHOD", key, "on_update_leaving", { id: 0, attempt: 1 });
  expect(await book.history()).toEqual([]);
});

test.skipIf(ON_REAL_NODE)("nor can it step in while an attempt is under way", async () => {
  const book = await govern({ cooldown: 0 }, club);
  const methods = ["on_update_deployed", "on_update_leaving", "repair"];
  const key = await addKey(book, "calls");
  const vote = await book.propose(emptyModule());
  const [, ...outcomes] = await chain.sendInBlocks([
    [book.transaction(alice, "accept_update", vote)],
    // What an account sends to itself runs in the block that takes it, a block sooner than other calls.
    [],
    methods.map((method) => book.transaction(key, method, { id: 0, attempt: 1 })),
  ]);
  expect(outcomes.map(errorCode)).toEqual(methods.map(() => "ERR_PRIVATE_METHOD"));
  expect(await book.history()).toEqual([]);
});

test("assertPrivate lets in the key that set the contract up, and another only with a deposit", async () => {
  const book = await govern({}, club);
  await expectRefusal(book, "ERR_PRIVATE_METHOD", await addKey(book, "calls"), "repair");
  await book.must(book.account, "repair");
  await book.must(await addKey(book, "full"), "repair", {}, { deposit: 1n });
});

test("a contract that is its own owner runs its private migration", async () => {
  const book = await govern({ cooldown: 0 }, club);
  const change = await book.proposePolicy(alice, { owners: ids(book.account) });
  await book.must(alice, "accept_update_policy", change);
  const vote = await book.propose(padded(club), REPAIR);
  await book.must(await addKey(book, "full"), "accept_update", vote);
  expect(await book.checksum()).toBe(vote.checksum);
});
