import { fromBase58 } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { findAccessKey } from "@/lib/near/find-account";
import { canName } from "@/lib/near/keys";
import { type KeyPage, viewAccessKeyPage } from "@/lib/near/read";
import type { AccessKey, NearClient, ReadOptions } from "@/lib/near/types";
import { fullKeysOf, MAX_KEYS_AT_ONCE } from "./progress";

/** A wallet adds a key for each app that it signs in to, so a person's account may need a few. */
const MAX_PAGES = 3;

/** The keys that a new account can be given, so that whoever pays for it can always open it. */
export interface PayerKeys {
  keys: string[];
  /** Not all were seen, or not all fit, so `keys` is only the payer's own key, if that is known. */
  tooMany: boolean;
  /** How many cannot be copied, since the node lists only their hashes. */
  unnamed: number;
}

async function readFewKeys(
  client: NearClient,
  accountId: string,
  options: ReadOptions,
): Promise<AccessKey[] | null> {
  let keys: AccessKey[] = [];
  let next: KeyPage["next"] = null;
  for (let pages = 0; pages < MAX_PAGES; pages++) {
    const page: KeyPage = await viewAccessKeyPage(client, accountId, { ...options, ...next });
    keys = keys.concat(page.keys);
    next = page.next;
    if (!next) return keys;
  }
  return null;
}

/** At most four requests, however many keys the account has. `ownKey` is the one that the payer's wallet holds. */
export async function readPayerKeys(
  client: NearClient,
  accountId: string,
  ownKey: string | null,
  options: ReadOptions = {},
): Promise<PayerKeys> {
  const listed = await readFewKeys(client, accountId, options);
  const full = fullKeysOf(listed ?? []);
  const keys = full.filter(canName);
  if (listed && keys.length <= MAX_KEYS_AT_ONCE)
    return { keys, tooMany: false, unnamed: full.length - keys.length };
  // Some fifty of thousands could all be other people's.
  const own = ownKey && canName(ownKey) ? await findAccessKey(client, accountId, ownKey, options) : null;
  return { keys: own?.permission === "full" ? [own.publicKey] : [], tooMany: true, unnamed: 0 };
}

const KEY_LENGTHS: Record<string, number> = { ed25519: 32, secp256k1: 64 };

/** A public key as someone pasted it. What is refused is never quoted, nor sent to a node: it may be a secret. */
export function parsePublicKey(text: string): string {
  const [, kind = "", data = ""] = /^["']?(\w+):([1-9A-HJ-NP-Za-km-z]{32,132})["']?$/.exec(text.trim()) ?? [];
  if (data && fromBase58(data).length === KEY_LENGTHS[kind]) return `${kind}:${data}`;
  throw new AirlockError("INVALID_KEY", "That is not a public key.", {
    hint: "One is ed25519: and about 44 characters. Never enter a private key or a phrase here.",
  });
}
