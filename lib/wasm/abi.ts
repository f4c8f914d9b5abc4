import * as z from "zod/mini";
import { utf8Decode } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { formatBytes } from "@/lib/near/units";
import { type AbiType, describeType } from "./abi-type";
import { isZstd, unzstd } from "./unzstd";

export const MAX_ABI_BYTES = 2_000_000;

export interface AbiFunction {
  name: string;
  /** `view` or `call`, and any of `init`, `payable` and `private`. */
  traits: string[];
  /** `json` or `borsh`; null without arguments. */
  encoding: string | null;
  args: { name: string; type: AbiType }[];
  result: AbiType | null;
}

/** A near-abi document, cut down to what callers depend on. All of it is untrusted. */
export interface Abi {
  functions: AbiFunction[];
  definitions: { name: string; type: AbiType }[];
}

const typed = { type_schema: z.unknown() };
const documentSchema = z.object({
  body: z.object({
    functions: z.array(
      z.looseObject({
        name: z.string(),
        kind: z.optional(z.string()),
        modifiers: z.optional(z.array(z.string())),
        params: z.optional(
          z.object({
            serialization_type: z.string(),
            args: z.array(z.object({ name: z.string(), ...typed })),
          }),
        ),
        result: z.optional(z.object(typed)),
      }),
    ),
    root_schema: z.optional(z.unknown()),
  }),
});

/** Reads what `__contract_abi` returns: JSON, compressed with zstd or not. */
export function readAbi(bytes: Uint8Array): Abi {
  let json: Uint8Array | null;
  try {
    json = isZstd(bytes) ? unzstd(bytes, MAX_ABI_BYTES) : bytes;
    if (json && json.length <= MAX_ABI_BYTES)
      return toAbi(documentSchema.parse(JSON.parse(utf8Decode(json))));
  } catch (cause) {
    throw badAbi("is damaged, or in a format that is not known here", cause);
  }
  throw badAbi(`is over the limit of ${formatBytes(MAX_ABI_BYTES)}`);
}

function badAbi(why: string, cause?: unknown): AirlockError {
  return new AirlockError("BAD_ABI", `The embedded ABI ${why}.`, {
    hint: "Compare the arguments in the source instead.",
    cause,
  });
}

function toAbi({ body }: z.infer<typeof documentSchema>): Abi {
  return {
    functions: body.functions.map((entry) => ({
      name: entry.name,
      // The first versions of the format have a flag for each trait.
      traits: [
        entry.kind ?? (entry.is_view ? "view" : "call"),
        ...(entry.modifiers ?? ["init", "payable", "private"].filter((trait) => entry[`is_${trait}`])),
      ],
      encoding: entry.params?.serialization_type ?? null,
      args:
        entry.params?.args.map(({ name, type_schema }) => ({ name, type: describeType(type_schema) })) ?? [],
      result: entry.result ? describeType(entry.result.type_schema) : null,
    })),
    definitions: Object.entries(field(body.root_schema, "definitions") ?? {}).map(([name, schema]) => ({
      name,
      type: describeType(schema),
    })),
  };
}
