import type { InitCall } from "@/lib/governance/model";
import { revealLine, revealText } from "@/lib/near/text";
import type { ReadableCall } from "./model";
import { readableBytes } from "./readable-bytes";

/** Well over what our contract takes as arguments, even in hex. */
const MAX_SHOWN = 50_000;

export function decodeCall({ method, args, gas }: InitCall): ReadableCall {
  const { encoding, text } = readableBytes(args);
  return { method: revealLine(method, 256), gas, encoding, args: revealText(text, MAX_SHOWN) };
}
