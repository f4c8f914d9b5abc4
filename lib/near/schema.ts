import * as z from "zod/mini";
import { isAccountId } from "./account-id";
import { fromBase58, fromBase64, toHex } from "./bytes";
import { AirlockError } from "./error";
import { revealLine } from "./text";

/** A schema that converts what it checked, and fails where the conversion throws. */
export function converted<In, Out>(
  input: z.ZodMiniType<In>,
  convert: (value: In) => Out,
): z.ZodMiniType<Out> {
  return z.pipe(
    input,
    z.transform((value, context) => {
      try {
        return convert(value);
      } catch {
        context.issues.push({ code: "custom", input: value });
        return z.NEVER;
      }
    }),
  );
}

export const countSchema = z.int().check(z.gte(0));

/** Up to a u128, as a bare integer or a decimal string: nodes and contracts use both. */
export const bigintSchema = converted(z.unknown(), (value) => {
  if (typeof value === "object" || !/^\d{1,39}$/.test(String(value))) throw new RangeError();
  return BigInt(String(value));
});

export const base64Schema = converted(z.string(), fromBase64);

export const accountIdSchema = z.string().check(z.refine(isAccountId));

/** A SHA-256 in base58, given back in hex. */
export const base58HashSchema = converted(z.string().check(z.maxLength(44)), (text) => {
  const bytes = fromBase58(text);
  if (bytes.length !== 32) throw new RangeError();
  return toHex(bytes);
});

/** Where a value that failed its schema first goes wrong, as the end of a sentence. */
function locate(error: z.core.$ZodError): string {
  const path = error.issues[0]?.path.join(".");
  return path ? ` (at ${revealLine(path, 80)})` : "";
}

export function parseNodeReply<T>(schema: z.ZodMiniType<T>, reply: unknown, request: string): T {
  const parsed = z.safeParse(schema, reply);
  if (parsed.success) return parsed.data;
  throw new AirlockError(
    "BAD_RPC_REPLY",
    `The RPC node's answer to ${request} is malformed${locate(parsed.error)}.`,
    {
      hint: "Try again, or use another RPC node.",
    },
  );
}

export function badContractReply(accountId: string, method: string, detail = ""): AirlockError {
  return new AirlockError(
    "BAD_CONTRACT_REPLY",
    `${accountId} gave an unreadable answer to ${method}${detail}.`,
    {
      hint: "The contract does not follow the interface that it appears to have. Ask its maintainers.",
    },
  );
}

export function parseContractReply<T>(
  schema: z.ZodMiniType<T>,
  reply: unknown,
  accountId: string,
  method: string,
): T {
  const parsed = z.safeParse(schema, reply);
  if (parsed.success) return parsed.data;
  throw badContractReply(accountId, method, locate(parsed.error));
}
