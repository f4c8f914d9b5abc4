import { readdir } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import { isAccountId, parseAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { getChainId, viewAccessKeys } from "@/lib/near/read";
import type { SigningKey } from "@/lib/near/sign";
import type { NearClient } from "@/lib/near/types";
import { readKeyFile } from "./key-file";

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
  const folder = path.join(home, (await getChainId(client)).replace(/[^\w-]/g, "_"));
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
    hint: "Name one with --key-file. Airlock cannot open the system keychain: have near-cli-rs save to its legacy keychain.",
  });
}

/** The account that signs, with a key that it holds on chain; of several, one with full access. */
export async function loadSigner(client: NearClient, options: SignerOptions): Promise<Signer> {
  const given = options.keyFile === undefined ? null : await readKeyFile(options.keyFile);
  const inFile = given?.accountId && isAccountId(given.accountId) ? given.accountId : null;
  const accountId = options.signer === undefined ? inFile : parseAccountId(options.signer);
  if (accountId === null) {
    throw new AirlockError("NO_SIGNER", "No account was named to sign.", { hint: "Add --signer ACCOUNT." });
  }
  const home = options.credentials ?? path.join(homedir(), ".near-credentials");
  const keys = given ? [given.key] : await storedKeys(client, accountId, home);

  const onChain = await viewAccessKeys(client, accountId);
  const [key] = [...onChain.filter(({ permission }) => permission === "full"), ...onChain].flatMap(
    ({ publicKey }) => keys.find((candidate) => candidate.publicKey === publicKey) ?? [],
  );
  if (key) return { accountId, key };
  const owner = inFile && inFile !== accountId ? ` The file is that of ${inFile}.` : "";
  throw new AirlockError(
    "UNKNOWN_ACCESS_KEY",
    `The key does not belong to ${accountId} on this network.${owner}`,
    {
      hint: "Check --signer and the network. The key may also have been deleted.",
    },
  );
}
