import { isAccountId } from "@/lib/near/account-id";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { parseKey, type SigningKey } from "@/lib/near/sign";
import { decodeText } from "@/lib/wasm/decode-text";
import { readBytes } from "./files";

export interface Credentials {
  /** near-cli-rs leaves it out, and names the file or its folder after the account. */
  accountId: string | null;
  /** near-cli-rs writes it for every key from a seed phrase, whichever account the key is for. */
  implicitAccountId: string | null;
  key: SigningKey;
}

const MAX_KEY_FILE_BYTES = 100_000;
const KEY_TEXT = /^\s*["']?((?:ed25519|secp256k1):\w+)["']?\s*$/;
/** What `near account export-account … using-private-key` prints. */
const EXPORTED = /private key for account <([^>]*)>:\s+((?:ed25519|secp256k1):\w+)/;

export function exportHint(accountId = "ACCOUNT", network = "NETWORK"): string {
  return `near-cli-rs keeps keys in the system keychain, which Airlock cannot open. Save one with "near account export-account ${accountId} using-private-key network-config ${network} > FILE", and give FILE to --key-file.`;
}

// Nothing from within the file goes into an error, not even a JSON parser's message, which quotes its input.
function unusable(file: string, fault: string): AirlockError {
  return new AirlockError("INVALID_KEY_FILE", `The key file ${file} ${fault}.`, {
    hint: `Use JSON with a "private_key" or "secret_key". ${exportHint()}`,
  });
}

function readFields(file: string, text: string): unknown {
  const bare = KEY_TEXT.exec(text)?.[1];
  if (bare) return { private_key: bare };
  const exported = EXPORTED.exec(text);
  if (exported) return { account_id: exported[1], private_key: exported[2] };
  if (text.trim() === "") throw unusable(file, "is empty");
  try {
    return JSON.parse(text.trim());
  } catch {
    throw unusable(file, "is not valid JSON");
  }
}

export async function readKeyFile(file: string): Promise<Credentials> {
  if (/^\s*(\{|ed25519:|secp256k1:)|(_key|Key)"/.test(file) || file.trim().split(" ").length >= 12) {
    throw new AirlockError("INVALID_KEY_FILE", "--key-file was given a key, not the path of a file.", {
      hint: "Save it to a file that only you can read, and name that file. Clear it from your shell's history.",
    });
  }
  const bytes = await readBytes(file, (size) => {
    if (size > MAX_KEY_FILE_BYTES) throw unusable(file, "is too large to be one");
  });
  const fields = readFields(file, decodeText(bytes));
  const secret = field(fields, "private_key") ?? field(fields, "secret_key");
  if (typeof secret !== "string") throw unusable(file, "holds no private key");
  const idAt = (name: string): string | null => {
    const id = field(fields, name);
    return typeof id === "string" && isAccountId(id) ? id : null;
  };
  try {
    return {
      accountId: idAt("account_id"),
      implicitAccountId: idAt("implicit_account_id"),
      key: parseKey(secret),
    };
  } catch {
    throw unusable(file, "holds a private key that is cut short or damaged");
  }
}
