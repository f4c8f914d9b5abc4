import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import * as z from "zod/mini";
import { AirlockError } from "@/lib/near/error";
import { accountIdSchema } from "@/lib/near/schema";
import { parseKey, type SigningKey } from "@/lib/near/sign";
import { decodeText } from "@/lib/wasm/decode-text";

export interface Signer {
  accountId: string;
  key: SigningKey;
}

const keyFileSchema = z.object({
  account_id: accountIdSchema,
  secret_key: z.optional(z.string()),
  private_key: z.optional(z.string()),
});

/** A node calls the secret `secret_key`, and near-cli calls it `private_key`. */
export async function writeKeyFile(
  path: string,
  { accountId, key }: Signer,
  field: "secret_key" | "private_key",
): Promise<void> {
  const contents = { account_id: accountId, public_key: key.publicKey, [field]: key.secretKey };
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, `${JSON.stringify(contents, null, 2)}\n`, { mode: 0o600 });
  } catch (cause) {
    throw new AirlockError(
      "UNWRITABLE_FILE",
      `${path} cannot be written (${(cause as NodeJS.ErrnoException).code}).`,
      { hint: "Name a folder that you can write to with --home.", cause },
    );
  }
}

export async function readKeyFile(path: string): Promise<Signer> {
  const text = decodeText(await readFile(path));
  try {
    const file = z.parse(keyFileSchema, JSON.parse(text));
    return { accountId: file.account_id, key: parseKey(file.secret_key ?? file.private_key ?? "") };
  } catch {
    throw new AirlockError("INVALID_KEY_FILE", `${path} is not a NEAR key file.`, {
      hint: "It should be JSON with account_id, public_key and secret_key.",
    });
  }
}
