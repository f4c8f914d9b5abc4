import { toBase58, toBase64 } from "@/lib/near/bytes";
import { lastLeanHeap } from "@/lib/vm/meter/memory-pool";
import { toByteText } from "./byte-text";
import { NO_ARGUMENTS, plainArguments, RawInput, type Shape } from "./shape";
import { outcomeOf, type Trial } from "./trial";

const MAX_DEPTH = 5;
const MAX_FIELDS = 24;
const MAX_VARIANTS = 12;
const MAX_QUESTIONS = 160;

const THIRTY_TWO = new Uint8Array(32).fill(1);
/** Strings that decode as a key, a hash or bytes. */
const ENCODED = [
  `ed25519:${toBase58(THIRTY_TWO)}`,
  toBase58(THIRTY_TWO),
  toBase64(THIRTY_TWO),
  "01".repeat(32),
  `0x${"01".repeat(20)}`,
];
/** Zeros decode as an empty vector, a nought or nothing, so one of these lengths suits most Borsh. */
const ZEROS = [0, 1, 4, 5, 8, 16, 32].map((length) => new RawInput("00".repeat(length)));

/** Serde's words. Their first letters may be gone from a block that has been freed. */
const COMPLAINT =
  /(?:missing|duplicate|unknown) (?:field|variant) `\w+`(?:, expected (?:one of )?(?:`\w+`(?:, | or )?)+)?|(?:`true`|length 0), expected [ -~]{1,40}/g;

/** Puts input to a method, without fetching anything. */
export type Ask = (input: string) => Promise<Trial>;

/** Where a value stands in the input, and the complaint which shows that the decoder got past it. */
interface Place {
  around: (json: string) => string;
  passed: string | null;
}

function refusesInput({ status, failure, reads }: Trial): boolean {
  return (
    status === "failed" && reads.size === 0 && /deserializ|pars|json|decod/i.test(failure?.message ?? "")
  );
}

/**
 * What the decoder held against the input. Many builds panic with the same words for any fault, but have
 * written the real ones into their memory by then.
 */
function complaintOf(trial: Trial, constants: string): string | null {
  const said = trial.failure?.message.replaceAll('\\"', '"').match(COMPLAINT);
  if (said && trial.reads.size === 0) return said.join("\n");
  if (!refusesInput(trial)) return null;
  const left = lastLeanHeap().flatMap((bytes) => textIn(bytes).match(COMPLAINT) ?? []);
  return left.filter((words) => !constants.includes(words)).join("\n");
}

/** The stretches around each backtick or comma, since decoding whole pages would take longer than the call. */
function textIn(bytes: Uint8Array): string {
  const parts = [];
  for (const mark of [0x60, 0x2c]) {
    for (let at = bytes.indexOf(mark); at >= 0 && parts.length < 200; at = bytes.indexOf(mark, at + 300))
      parts.push(toByteText(bytes.subarray(Math.max(0, at - 20), at + 700)));
  }
  return parts.join("\0");
}

export interface TypedLearner {
  /** Null unless the method decodes its input against a type. `optional` are names that it may also take. */
  learn(ask: Ask, optional: string[]): Promise<Shape | null>;
}

/**
 * Learns arguments from a decoder's complaints. A field is sent twice: only once its value has been taken
 * does the decoder complain of the duplicate, so each field is learnt apart from the others.
 */
export function createTypedLearner(constants: string): TypedLearner {
  const seen = new Map<string, Shape>();

  async function learn(ask: Ask, optional: string[]): Promise<Shape | null> {
    let questions = 0;
    const complain = async ({ around }: Place, json: string): Promise<string | null> =>
      ++questions > MAX_QUESTIONS ? "" : complaintOf(await ask(around(json)), constants);
    const isPast = (place: Place, complaint: string | null): boolean =>
      complaint === null || (place.passed !== null && complaint.includes(place.passed));
    const takes = async (place: Place, value: unknown): Promise<boolean> =>
      isPast(place, await complain(place, JSON.stringify(value)));
    const inside = (place: Place, wrap: (json: string) => string): Place => ({
      ...place,
      around: (json) => place.around(wrap(json)),
    });

    async function learnField(parent: Place, name: string, depth: number): Promise<Shape | null> {
      const twice = inside(parent, (json) => `{"${name}":${json},"${name}":${json}}`);
      const place = { ...twice, passed: `duplicate field \`${name}\`` };
      const earlier = seen.get(name);
      if (
        earlier?.kind !== "text" &&
        earlier &&
        isPast(place, await complain(place, plainArguments(earlier)))
      )
        return earlier;
      const shape = await learnValue(place, depth + 1);
      if (shape) seen.set(name, shape);
      return shape;
    }

    async function learnStruct(place: Place, depth: number): Promise<(Shape & { kind: "struct" }) | null> {
      const shape = { kind: "struct" as const, fields: {} as Record<string, Shape> };
      while (Object.keys(shape.fields).length < MAX_FIELDS) {
        const complaint = await complain(place, plainArguments(shape));
        if (isPast(place, complaint)) return shape;
        const name = /missing field `(\w+)`/.exec(complaint ?? "")?.[1];
        const field =
          name && !Object.hasOwn(shape.fields, name) ? await learnField(place, name, depth) : null;
        if (!name || !field) return null;
        shape.fields = { ...shape.fields, [name]: field };
      }
      return null;
    }

    async function learnEnum(place: Place, complaint: string, depth: number): Promise<Shape | null> {
      const names = [...complaint.matchAll(/(?<!variant )`(\w+)`/g)].map(([, name = ""]) => name);
      const variants = [...new Set(names)].slice(0, MAX_VARIANTS);
      const among = [];
      for (const name of variants) if (await takes(place, name)) among.push(name);
      if (among.length > 0) return { kind: "choice", among };
      for (const name of variants.slice(0, 2)) {
        const content = await learnValue(
          inside(place, (json) => `{"${name}":${json}}`),
          depth + 1,
        );
        if (content) return { kind: "struct", fields: { [name]: content } };
      }
      return null;
    }

    async function learnList(place: Place, length: number, depth: number): Promise<Shape | null> {
      const repeated = (json: string): string => `[${Array(length).fill(json).join(",")}]`;
      const item = await learnValue(inside(place, repeated), depth + 1);
      if (item && length > 4) return { kind: "choice", among: [JSON.parse(repeated(plainArguments(item)))] };
      return item && { kind: "list", items: Array(length).fill(item) };
    }

    async function learnValue(place: Place, depth: number): Promise<Shape | null> {
      if (depth > MAX_DEPTH) return null;
      const toWord = await complain(place, '"word"');
      if (isPast(place, toWord)) {
        if (await takes(place, "Not an account")) return { kind: "text" };
        if (await takes(place, "some.account")) return { kind: "account" };
      } else if (toWord?.includes("unknown variant")) return learnEnum(place, toWord, depth);
      if (await takes(place, 1)) return { kind: "number" };
      if (await takes(place, "1")) return { kind: (await takes(place, "1000000")) ? "digits" : "text" };
      const toTrue = (await complain(place, "true")) ?? "";
      if (isPast(place, toTrue)) return { kind: "choice", among: [true, false] };
      const length = /(?:length|size) (\d\d?)\b/.exec(toTrue)?.[1];
      if (length) return learnList(place, Number(length), depth);
      if (await takes(place, []))
        return (await learnList(place, 1, depth)) ?? { kind: "choice", among: [[]] };
      if (!/expected (?:struct|a map)/.test(toTrue))
        for (const text of ENCODED) if (await takes(place, text)) return { kind: "choice", among: [text] };
      const struct = await learnStruct(place, depth);
      return struct ?? ((await takes(place, null)) ? { kind: "choice", among: [null] } : null);
    }

    const top: Place = { around: (json) => json, passed: null };
    const garbled = await ask("!");
    // It ran to its end without its input; or it was refused, by code that would have decoded any input first.
    const ignoresInput = garbled.status === "ok" || (seen.size > 0 && !refusesInput(garbled));
    if (ignoresInput && outcomeOf(garbled) === outcomeOf(await ask("{}"))) return NO_ARGUMENTS;
    if (!refusesInput(garbled) || /SyntaxError|\n\s+at /.test(garbled.failure?.message ?? "")) return null;
    if (/borsh/i.test(garbled.failure?.message ?? "")) return { kind: "choice", among: ZEROS };
    const shape = await learnStruct(top, 0);
    if (!shape) return NO_ARGUMENTS;

    // An optional field is never missed, but it too is refused when it comes twice.
    const extra: string[] = [];
    for (let names = [...new Set([...optional, ...seen.keys()])]; extra.length < 4; ) {
      names = names.filter((name) => !Object.hasOwn(shape.fields, name));
      const doubled = `{${names.map((name) => `"${name}":null,"${name}":null`).join(",")}}`;
      const name = /duplicate field `(\w+)`/.exec((await complain(top, doubled)) ?? "")?.[1];
      const field = name ? await learnField(top, name, 0) : null;
      if (!name || !field) break;
      shape.fields = { ...shape.fields, [name]: field };
      extra.push(name);
    }
    return { ...shape, optional: extra };
  }

  return { learn };
}
