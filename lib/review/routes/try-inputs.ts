import type { InputFormat } from "@/lib/governance/routes/own-method";
import { ONE_NEAR } from "@/lib/near/units";
import { toByteText } from "@/lib/review/behaviour/byte-text";
import { namesIn } from "@/lib/review/behaviour/learn-names";
import { SECTION, tryReadModule } from "@/lib/wasm/read-module";
import type { Prober, Trial } from "./probe";

/** Both SDKs pass over the fields that they do not know, so one call tries all of these. */
const USUAL_NAMES = `code wasm bytes data contract binary bytecode blob new_code newCode contract_code
  contractCode wasm_code wasmCode code_base64 codeBase64`.split(/\s+/);
const NAMES_CODE =
  /^(?:[a-z]+_?)?(?:code|wasm|bytes|binary|blob|contract|payload|program|module|release|image)/i;
const MAX_NAMES = 48;
const MAX_DEPOSITS = 5;
/** What one more argument most often is: whether to migrate, with how much gas, or by which method. */
const OTHER_VALUES = [true, "50000000000000", 50_000_000_000_000, "migrate", 1];
const MAX_FORMATS = 50;

function jsonFormats(names: string[]): InputFormat[] {
  return [
    { encoding: "json-base64", names },
    { encoding: "json-array", names },
  ];
}

const RAW: InputFormat = { encoding: "raw" };
const BORSH = [0, 1, 2].map((omitted): InputFormat => ({ encoding: "borsh", omitted }));

/** JavaScript never says which argument it misses, but the name is among the binary's constants. */
export function argumentNames(code: Uint8Array): string[] {
  const data = tryReadModule(code)?.sections.get(SECTION.data);
  const words = data ? namesIn(toByteText(code.subarray(data.start, data.end))) : [];
  return [...new Set([...USUAL_NAMES, ...words.filter((word) => NAMES_CODE.test(word)).reverse()])].slice(
    0,
    MAX_NAMES,
  );
}

/** The fields that serde says it wants. */
function namesWanted({ refusal }: Trial): string[] {
  const wanted = /(?:missing field|unknown field `[^`]*`, expected)(.*)/.exec(refusal)?.[1] ?? "";
  return Array.from(wanted.matchAll(/`(\w{1,64})`/g), (match) => match[1] ?? "");
}

/** The same input with each likely value for the field that serde missed. */
function withOtherArgument({ format, refusal }: Trial): InputFormat[] {
  const name = /missing field `(\w{1,64})`/.exec(refusal)?.[1];
  if (!name || !("names" in format) || format.other || format.names.includes(name)) return [];
  return OTHER_VALUES.map((value) => ({ ...format, other: { name, value } }));
}

/** Every encoding and deposit as one caller, up to the first that deploys. `thorough` adds the rarer ones. */
export async function tryInputs(
  prober: Prober,
  { method, callerId, names }: Pick<Trial, "method" | "callerId"> & { names: string[] },
  thorough: boolean,
): Promise<Trial[]> {
  const trials: Trial[] = [];
  const deposits = new Set([0n, 1n]);
  for (const deposit of deposits) {
    const formats = [RAW, ...jsonFormats(names), ...BORSH, ...(thorough ? jsonFormats([]) : [])];
    const learnt = new Set<string>();
    for (const [index, format] of formats.entries()) {
      const trial = await prober.run({ method, callerId, format, deposit }, thorough);
      const previous = trials.at(-1);
      trials.push(trial);
      if (trial.calls) return trials;
      // Inputs of different lengths cost different gas, so this much of the method never looked at its input.
      if (index === 1 && trial.gas === previous?.gas && trial.refusal === previous.refusal) break;
      if (thorough && formats.length < MAX_FORMATS) formats.push(...withOtherArgument(trial));
      for (const name of namesWanted(trial)) {
        if (learnt.has(name) || learnt.size >= (thorough ? 4 : 1)) continue;
        learnt.add(name);
        formats.splice(index + 1, 0, ...jsonFormats([name]));
      }
    }
    const refusal = trials.map((trial) => trial.refusal).join();
    if (!thorough || deposit === 0n || deposits.size >= MAX_DEPOSITS) continue;
    const [asked] = /\b\d{16,30}\b/.exec(refusal) ?? [];
    if (asked) deposits.add(BigInt(asked));
    else if (/deposit|attach/i.test(refusal)) deposits.add(ONE_NEAR);
  }
  return trials;
}

/** Of the names that were sent together, the one that the method takes. */
export async function narrowName(prober: Prober, found: Trial): Promise<Trial> {
  const { format } = found;
  if (!("names" in format) || format.names.length < 2) return found;
  for (const name of format.names) {
    const trial = await prober.run({ ...found, format: { ...format, names: [name] } }, true);
    if (trial.calls) return trial;
  }
  return found;
}
