import * as z from "zod/mini";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { accountIdSchema, countSchema } from "@/lib/near/schema";
import { revealLine } from "@/lib/near/text";
import { decodeText } from "@/lib/wasm/decode-text";
import { HISTORY_FORMAT } from "./export-json";
import { requireVersion } from "./json-file";

const exportSchema = z.object({
  network: z.string(),
  block: z.object({ height: countSchema, hash: z.string(), time: z.string() }),
  contracts: z.array(
    z.object({
      accountId: accountIdSchema,
      codeHash: z.nullable(z.string()),
      historyLength: z.nullable(countSchema),
      entries: z.array(z.looseObject({ index: countSchema, checksum: z.string(), status: z.string() })),
    }),
  ),
});

/** What a check needs of an export. An entry keeps all its fields, unread, to be compared. */
export type OldExport = z.infer<typeof exportSchema>;

function notAnExport(fault: string): AirlockError {
  return new AirlockError("INVALID_EXPORT", `This is not a usable history export: ${fault}.`, {
    hint: "Give the file that Export JSON or `airlock history --json` wrote.",
  });
}

export function parseExport(bytes: Uint8Array): OldExport {
  const text = decodeText(bytes).trim();
  if (text === "") throw notAnExport("the file is empty");
  if (/^"?contract"?[,;\t]/.test(text)) throw notAnExport("it is the CSV, which leaves details out");
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw notAnExport(`it is not JSON, or was cut short (${revealLine((error as Error).message)})`);
  }
  if (field(json, "format") !== HISTORY_FORMAT.format) {
    throw notAnExport(`its "format" is not "${HISTORY_FORMAT.format}"`);
  }
  requireVersion(json, HISTORY_FORMAT);
  const parsed = z.safeParse(exportSchema, json);
  if (parsed.success) return parsed.data;
  throw notAnExport(`it has a missing or invalid value at ${parsed.error.issues[0]?.path.join(".")}`);
}
