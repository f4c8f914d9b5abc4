import {
  type ByteText,
  decodeText,
  fromByteText,
  fromDecimals,
  littleEndian,
  readLittleEndian,
} from "./byte-text";
import { STRANGER } from "./call-request";
import type { Leaf } from "./shape";

/** A value that is easy to spot in a key, put in one slot of a call. */
export interface Marker {
  slot: number;
  value: string | number;
}

export function markerFor(slot: number, { kind }: Leaf): Marker | null {
  if (kind === "choice") return null;
  if (kind === "number") return { slot, value: 201 + slot };
  return { slot, value: kind === "digits" ? `${201 + slot}` : `m${slot}-${STRANGER}` };
}

interface Form {
  marker: Marker;
  bytes: ByteText;
  pattern: string;
  decode: (bytes: ByteText) => string | null;
}

/** The ways in which NEAR's SDKs write a value into a key, the longest first. */
function formsOf(marker: Marker): Form[] {
  const text = String(marker.value);
  const borsh = (bytes: ByteText): string | null =>
    bytes.charCodeAt(0) === bytes.length - 4 ? decodeText(bytes.slice(4)) : null;
  const forms: Omit<Form, "marker">[] = [
    { bytes: littleEndian(text.length, 4) + text, pattern: "([^]\\0\\0\\0[^\\0]+?)", decode: borsh },
    { bytes: text, pattern: "([^\\0]+?)", decode: decodeText },
    {
      bytes: fromByteText(text).join(),
      pattern: "([\\d,]+?)",
      decode: (bytes) => decodeText(fromDecimals(bytes)),
    },
  ];
  for (const width of /^\d+$/.test(text) ? [16, 8, 4, 2, 1] : []) {
    const decode = (bytes: ByteText): string => `${readLittleEndian(bytes)}`;
    forms.push({ bytes: littleEndian(BigInt(text), width), pattern: `([^]{${width}})`, decode });
  }
  return forms.map((form) => ({ ...form, marker }));
}

function literally(bytes: ByteText): string {
  return bytes.replace(/[^a-z\d]/gi, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** How to turn a stored key back into the values that make a call read it. */
export interface KeyPattern {
  /** What all such keys start with. */
  prefix: ByteText;
  match(key: ByteText): Marker[] | null;
}

/** From a key that a call with these markers read. Null if none shows in it, as when keys are hashed. */
export function patternOf(read: ByteText, markers: Marker[]): KeyPattern | null {
  const forms = markers.flatMap(formsOf);
  const used: Form[] = [];
  let [source, prefix] = ["", ""];
  for (let at = 0; at < read.length; ) {
    const form = forms.find(({ bytes }) => read.startsWith(bytes, at));
    if (form) used.push(form);
    else if (used.length === 0) prefix += read[at];
    source += form?.pattern ?? literally(read.charAt(at));
    at += form?.bytes.length ?? 1;
  }
  if (used.length === 0 || used.length > 3) return null;
  const expression = new RegExp(`^${source}$`);
  return {
    prefix,
    match(key) {
      const parts = key.length <= 200 ? expression.exec(key)?.slice(1) : undefined;
      const found = used.flatMap(({ marker, decode }, index): Marker[] => {
        const text = parts ? decode(parts[index] ?? "") : null;
        if (text === null) return [];
        if (typeof marker.value === "string") return [{ slot: marker.slot, value: text }];
        return [{ slot: marker.slot, value: /^\d{1,15}$/.test(text) ? Number(text) : text }];
      });
      return found.length === used.length ? found : null;
    },
  };
}
