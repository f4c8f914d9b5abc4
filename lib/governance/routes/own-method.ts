import type { Delivery } from "@/lib/governance/route";
import { concatBytes, toBase64, utf8Encode, withLengthPrefix } from "@/lib/near/bytes";
import { revealLine } from "@/lib/near/text";
import { formatNear } from "@/lib/near/units";
import { callBy } from "./common";

/** How a method takes code. */
export type InputFormat =
  | { encoding: "raw" }
  /** A byte vector, and after it so many optional arguments that are left out. */
  | { encoding: "borsh"; omitted: number }
  /** Under each of these names. With none, as the only item of a list, which serde takes for any name. */
  | {
      encoding: "json-base64" | "json-array";
      names: string[];
      /** One more argument that it insists on, with a value that it took. */
      other?: { name: string; value: string | number | boolean };
    };

/** A method that was seen, in the VM, to deploy exactly the bytes that it was given. */
export type UpgradeMethod = InputFormat & {
  method: string;
  /** In yoctoNEAR. */
  deposit: bigint;
  /** Even an account that the contract has never heard of. */
  anyone: boolean;
  /** Those that were let in, of the accounts that were tried. Empty if anyone is. */
  callers: string[];
  /** What it calls in the new code. */
  calls: string[];
};

/** `callback` names the call after the deploy, for the methods that let their caller choose it. */
export function encodeCode(format: InputFormat, code: Uint8Array, callback?: string): Uint8Array {
  if (format.encoding === "raw") return code;
  if (format.encoding === "borsh") return concatBytes(withLengthPrefix(code), new Uint8Array(format.omitted));
  const value = format.encoding === "json-base64" ? `"${toBase64(code)}"` : `[${code.join()}]`;
  if (format.names.length === 0) return utf8Encode(`[${value}]`);
  const fields = format.names.map((name) => `${JSON.stringify(name)}:${value}`);
  if (format.other) fields.push(`${JSON.stringify(format.other.name)}:${JSON.stringify(format.other.value)}`);
  if (callback !== undefined && format.other?.name !== "callback")
    fields.push(`"callback":${JSON.stringify(callback)}`);
  return utf8Encode(`{${fields.join()}}`);
}

export function deliverByMethod(
  accountId: string,
  way: InputFormat & Pick<UpgradeMethod, "method" | "deposit">,
  callerId: string,
  input: { code: Uint8Array; callback?: string },
): Delivery {
  const args = encodeCode(way, input.code, input.callback);
  return {
    route: "method",
    name: `the contract's own method ${revealLine(way.method)}`,
    before: [],
    transaction: callBy(callerId, accountId, way.method, args, way.deposit),
    assumptions: [],
  };
}

const ENCODINGS = {
  raw: "raw bytes",
  borsh: "Borsh",
  "json-base64": "base64 in JSON",
  "json-array": "a JSON array of numbers",
};

/** Such as "Borsh, with 1 yoctoNEAR attached". */
export function describeInput(found: UpgradeMethod): string {
  const { encoding, deposit } = found;
  const other =
    "other" in found && found.other ? ` and ${found.other.name}: ${JSON.stringify(found.other.value)}` : "";
  const amount = deposit === 1n ? "1 yoctoNEAR" : formatNear(deposit, { round: "up" });
  return ENCODINGS[encoding] + other + (deposit > 0n ? `, with ${amount} attached` : "");
}
