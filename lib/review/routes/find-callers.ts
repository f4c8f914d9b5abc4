import { isAccountId } from "@/lib/near/account-id";
import { utf8Decode, utf8Encode } from "@/lib/near/bytes";
import { STRANGER } from "@/lib/review/behaviour/call-request";
import { type Copy, view } from "@/lib/review/rehearsal/copy";

const MAX_SCANNED_BYTES = 20_000;
const MAX_VIEWS = 12;
/** For each view. near-plugins keeps each holder of a role in a record of its own. */
const FETCHES = { roles: 60, others: 5 };
const MEMBERS_LISTED = 20;
const NAMES_PEOPLE =
  /owner|admin|manager|operator|govern|guardian|council|dao|member|role|permission|upgrader/i;
const CHANGES_PEOPLE = /^(?:acl_)?(?:set|add|remove|change|grant|revoke|renounce|transfer|init|is|has)_/;
const ROLES_LISTED = 30;

/** What looks like an account id: the whole of a value, a JSON string, or a Borsh string. */
export function accountsIn(value: Uint8Array): string[] {
  const bytes = value.subarray(0, MAX_SCANNED_BYTES);
  const text = utf8Decode(bytes);
  const found = [text, ...Array.from(text.matchAll(/"([a-z\d._-]{2,64})\\?"/g), (match) => match[1] ?? "")];
  for (let at = 0; at + 4 < bytes.length; at++) {
    const length = bytes[at] ?? 0;
    if (length < 2 || length > 64 || bytes[at + 1] || bytes[at + 2] || bytes[at + 3]) continue;
    found.push(utf8Decode(bytes.subarray(at + 4, at + 4 + length)));
  }
  return found.filter((name) => isAccountId(name) && (name.length === 64 || !/^\d+$/.test(name)));
}

/** The part of a key before the stranger's name, where a contract looked the caller up in a collection. */
export function collectionOf(key: Uint8Array): Uint8Array | null {
  const at = String.fromCharCode(...key.subarray(0, 256)).indexOf(STRANGER);
  if (at < 0) return null;
  return key.subarray(0, key[at - 4] === STRANGER.length ? at - 4 : at);
}

/** The first members of such a collection. One request. */
export async function membersOf({ storage }: Copy, prefix: Uint8Array): Promise<string[]> {
  const { records } = await storage.page(prefix, null, MEMBERS_LISTED);
  return records.flatMap(({ key }) => accountsIn(key.subarray(prefix.length)));
}

/** Whom the contract's own views name. This reaches the roles that are stored under hashed keys. */
export async function namedByViews(copy: Copy, methods: string[]): Promise<string[]> {
  async function ask(method: string, args: object = {}): Promise<Uint8Array> {
    const fetches = method.startsWith("acl_get_") ? FETCHES.roles : FETCHES.others;
    const result = await view(copy, method, utf8Encode(JSON.stringify(args)), fetches).catch(() => null);
    return result?.ok ? result.value : new Uint8Array();
  }

  const named: string[] = [];
  const naming = methods.filter((name) => NAMES_PEOPLE.test(name) && !CHANGES_PEOPLE.test(name));
  for (const method of naming.slice(0, MAX_VIEWS)) named.push(...accountsIn(await ask(method)));
  // Older near-plugins list the holders of one role at a time.
  if (methods.includes("acl_get_grantees") && !methods.includes("acl_get_permissioned_accounts")) {
    const roles = utf8Decode(await ask("acl_role_variants")).match(/\w+/g) ?? [];
    for (const role of roles.slice(0, ROLES_LISTED))
      named.push(...accountsIn(await ask("acl_get_grantees", { role, skip: 0, limit: MEMBERS_LISTED })));
  }
  return named;
}
