import { readdir } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import { isAccountId, parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { findAccessKey, findAccount } from "@/lib/near/find-account";
import { getChainId, viewAccount } from "@/lib/near/read";
import type { SigningKey } from "@/lib/near/sign";
import type { NearClient } from "@/lib/near/types";
import { type Credentials, exportHint, readKeyFile } from "./key-file";

export interface SignerOptions {
  signer?: string;
  keyFile?: string;
  credentials?: string;
}

export interface Signer {
  accountId: string;
  key: SigningKey;
}

async function jsonFiles(folder: string): Promise<string[]> {
  const files = await readdir(folder).catch(() => []);
  return files.filter((name) => name.endsWith(".json")).map((name) => path.join(folder, name));
}

/** near-cli keeps NETWORK/ACCOUNT.json, and near-cli-rs also NETWORK/ACCOUNT/PUBLIC_KEY.json for each key. */
async function storedKeys(client: NearClient, accountId: string, home: string): Promise<SigningKey[]> {
  // The chain's name is the node's word, and must not lead out of the folder.
  const network = (await getChainId(client)).replace(/[^\w-]/g, "_");
  const folder = path.join(home, network);
  const single = path.join(folder, `${accountId}.json`);
  const files = [
    ...(await jsonFiles(folder)).filter((file) => file === single),
    ...(await jsonFiles(path.join(folder, accountId))),
  ];
  const reads = await Promise.allSettled(files.map(readKeyFile));
  const keys = reads.flatMap((read) => (read.status === "fulfilled" ? read.value.key : []));
  if (keys.length > 0) return keys;
  if (reads[0]?.status === "rejected") throw reads[0].reason;
  throw new AirlockError("NO_CREDENTIALS", `There is no key for ${accountId} in ${folder}.`, {
    hint: exportHint(accountId, network),
  });
}

/** The account that a key file is for: the one that it names, else the one it is named after, else its implicit one. */
async function ownerOf(client: NearClient, file: string, given: Credentials): Promise<string | null> {
  if (given.accountId) return given.accountId;
  const { name, dir } = path.parse(path.resolve(file));
  const named = /^(ed25519|secp256k1)_/.test(name) ? path.basename(dir) : name;
  // A name without a dot, such as key.json, is far more likely a file's than an account's.
  for (const accountId of [
    named.includes(".") && isAccountId(named) ? named : null,
    given.implicitAccountId,
  ]) {
    if (accountId && (await findAccount(client, accountId))) return accountId;
  }
  return null;
}

/** Of the keys that the account holds, one with full access if there is one. Each is asked for by name. */
async function heldKey(
  client: NearClient,
  accountId: string,
  keys: SigningKey[],
): Promise<SigningKey | null> {
  let limited: SigningKey | null = null;
  for (const key of keys) {
    const held = await findAccessKey(client, accountId, key.publicKey);
    // A gas key signs another kind of transaction.
    if (!held || held.gasBalance !== undefined) continue;
    if (held.permission === "full") return key;
    limited ??= key;
  }
  return limited;
}

/** The account that signs, with a key that it holds on chain. */
export async function loadSigner(client: NearClient, options: SignerOptions): Promise<Signer> {
  const { keyFile, signer } = options;
  const given = keyFile === undefined ? null : await readKeyFile(keyFile);
  const accountId =
    signer === undefined ? given && (await ownerOf(client, keyFile ?? "", given)) : parseAccountId(signer);
  if (accountId === null) {
    const message = given
      ? "The key file names no account on this network."
      : "No account was named to sign.";
    throw new AirlockError("NO_SIGNER", message, { hint: "Add --signer ACCOUNT." });
  }
  const home = options.credentials ?? path.join(homedir(), ".near-credentials");
  const key = await heldKey(
    client,
    accountId,
    given ? [given.key] : await storedKeys(client, accountId, home),
  );
  if (key) return { accountId, key };

  // A node says the same of a missing key and of a missing account.
  await viewAccount(client, accountId);
  const inFile = given?.accountId;
  const owner = inFile && inFile !== accountId ? ` The file is that of ${inFile}.` : "";
  throw new AirlockError(
    "UNKNOWN_ACCESS_KEY",
    `The key does not belong to ${accountId} on this network.${owner}`,
    {
      hint: "Check --signer and the network. The key may also have been deleted.",
    },
  );
}
