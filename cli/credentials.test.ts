import path from "node:path";
import { expect, test } from "vitest";
import { fromBase58, toHex } from "@/lib/near/bytes";
import { generateKey } from "@/lib/near/sign";
import { ONE_NEAR } from "@/lib/near/units";
import { setUpStage } from "@/test/cli-stage";
import { loadSigner } from "./credentials";

const stage = setUpStage();
const { cli, read } = stage;
const pay = (...options: string[]) => read("top-up", stage.second.accountId, "0.001", "--yes", ...options);
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");

test("reads key files as near-cli, its export, a sandbox and PowerShell write them", async () => {
  const { accountId, key } = stage.owner;
  const fields = { account_id: accountId, public_key: key.publicKey };
  const files = [
    JSON.stringify({ ...fields, secret_key: key.secretKey }),
    utf16(JSON.stringify({ ...fields, private_key: key.secretKey }, null, 2).replaceAll("\n", "\r\n")),
    `Here is the private key for account <${accountId}>: ${key.secretKey}\n`,
  ];
  for (const content of files) {
    const { code, stdout, stderr } = await pay("--key-file", cli.save("key.json", content));
    expect(code, stderr).toBe(0);
    expect(stdout + stderr).not.toContain(key.secretKey.slice(8, 28));
  }
});

test("finds the key in either of near-cli's layouts, past a deleted key and a broken file", async () => {
  const { chain, owner, maintainer } = stage;
  const save = (name: string, secret: string) =>
    cli.save(`home/${chain.chainId}/${name}.json`, JSON.stringify({ private_key: secret }));
  save(owner.accountId, owner.key.secretKey);
  save(maintainer.accountId, generateKey().secretKey);
  save(`${maintainer.accountId}/ed25519_a`, "broken");
  save(`${maintainer.accountId}/${maintainer.key.publicKey.replace(":", "_")}`, maintainer.key.secretKey);
  for (const { accountId } of [owner, maintainer]) {
    expect(await pay("--credentials", "home", "--signer", accountId)).toMatchObject({ code: 0 });
  }
  const none = await pay("--credentials", "home", "--signer", stage.second.accountId);
  expect(none).toMatchObject({ code: 2, stderr: expect.stringContaining("NO_CREDENTIALS") });
  expect(none.stderr).toMatch(/near\s+account\s+export-account/);
});

test("a key from a seed phrase signs for the account that its file is named after, not its implicit one", async () => {
  const { chain, owner } = stage;
  const { publicKey, secretKey } = owner.key;
  const implicit = toHex(fromBase58(publicKey.slice("ed25519:".length)));
  const content = JSON.stringify({ implicit_account_id: implicit, private_key: secretKey });
  const signerOf = async (name: string) =>
    (await loadSigner(chain.client, { keyFile: path.resolve(cli.folder, cli.save(name, content)) }))
      .accountId;
  await expect(signerOf("seed.json")).rejects.toMatchObject({ code: "NO_SIGNER" });

  await chain.send(owner, implicit, [{ type: "transfer", amount: ONE_NEAR }]);
  expect(await signerOf(`${owner.accountId}.json`)).toBe(owner.accountId);
  expect(await signerOf(`${owner.accountId}/${publicKey.replace(":", "_")}.json`)).toBe(owner.accountId);
  expect(await signerOf("seed.backup.json")).toBe(implicit);
});

test("no error shows any part of a key", async () => {
  const { owner, maintainer } = stage;
  const secret = owner.key.secretKey;
  const signer = ["--signer", owner.accountId];
  const cases: [options: string[], cause: string][] = [
    [["--key-file", cli.save("a.json", `{"private_key": ${secret}}`), ...signer], "is not valid JSON"],
    [["--key-file", cli.save("b.json", `{"private_key": "${secret.slice(0, 70)}"}`), ...signer], "cut short"],
    [
      ["--key-file", cli.save("c.json", JSON.stringify({ account_id: secret })), ...signer],
      "holds no private key",
    ],
    [["--key-file", secret, ...signer], "was given a key"],
    [["--key-file", await owner.keyFile(), "--signer", secret], "INVALID_ACCOUNT_ID"],
    [["--key-file", await owner.keyFile(), `--private-key=${secret}`], "unknown option"],
    [
      ["--key-file", await owner.keyFile(), "--signer", maintainer.accountId],
      `is that of ${owner.accountId}`,
    ],
  ];
  for (const [options, cause] of cases) {
    const result = await pay(...options);
    expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(cause) });
    expect(result.stderr).not.toContain(secret.slice(8, 16));
  }
});
