import { createInterface } from "node:readline/promises";
import { styleText } from "node:util";
import { asciiJson } from "@/lib/audit/json-file";
import type { Problem } from "@/lib/near/error";
import { revealLine } from "@/lib/near/text";

// All output goes through this file, which reveals every control character. A line break in the chain's text is
// one of them, so that a memo cannot pass for a line of ours.

type Style = "bold" | "dim" | "green" | "yellow" | "red";

/** A false line is left out. */
export type Line = string | { text: string; style: Style } | false | null | undefined;

const MAX_LINE_LENGTH = 25_000;
const LOG_INTERVAL_MS = 2000;

let progressShown = false;
let loggedAtMs = 0;

function clearProgress(): void {
  if (progressShown) process.stderr.write("\r\x1b[K");
  progressShown = false;
}

function write(stream: NodeJS.WriteStream, lines: Line[]): void {
  clearProgress();
  const colours = stream.isTTY && stream.hasColors();
  const texts = lines.flatMap((line) => {
    if (!line && line !== "") return [];
    const text = revealLine(typeof line === "string" ? line : line.text, MAX_LINE_LENGTH);
    return colours && typeof line !== "string" ? styleText(line.style, text) : text;
  });
  stream.write(texts.map((text) => `${text}\n`).join(""));
}

/** A command's answer, on stdout. */
export function print(lines: Line[]): void {
  write(process.stdout, lines);
}

/** What is said along the way, on stderr. */
export function tell(lines: Line[]): void {
  write(process.stderr, lines);
}

/** Text that lib/audit has already made safe: JSON or CSV. */
export function printFile(text: string): void {
  clearProgress();
  process.stdout.write(text);
}

export function answer({ json }: { json?: boolean }, value: object, lines: Line[]): void {
  if (json) printFile(asciiJson(value));
  else print(lines);
}

/** An error quotes what it could not use, which may be a private key in the wrong place. */
export function hideKeys(text: string): string {
  // These lengths are beyond a public key's on the first curve, and short of one on the second.
  return text.replace(/ed25519:\w{48,}|secp256k1:\w{40,46}\b/gi, "(a private key)");
}

/** A message may span lines, as a compiler's does. The indent keeps them from passing for anything else. */
export function tellProblem({ code, message, hint }: Problem): void {
  const [first, ...rest] = hideKeys(message).replaceAll("\t", "  ").split("\n");
  tell([
    { text: `error ${code}: ${first}`, style: "red" },
    ...rest.map((line) => `  | ${line}`),
    hint && `  ${hint}`,
  ]);
}

/** One line that is rewritten on a terminal; in a log, a line now and then once the work proves long. */
export function progress(text: string): void {
  if (process.stderr.isTTY) {
    process.stderr.write(`\r\x1b[K${revealLine(text, (process.stderr.columns || 80) - 2)}`);
    progressShown = true;
  } else if (performance.now() - loggedAtMs > LOG_INTERVAL_MS) {
    loggedAtMs = performance.now();
    tell([text]);
  }
}

export function canAsk(): boolean {
  return Boolean(process.stdin.isTTY && process.stderr.isTTY);
}

/** Anything but a typed yes is a no, the end of input and Ctrl-C included. */
export async function ask(question: string): Promise<boolean> {
  clearProgress();
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<null>((resolve) => prompt.once("close", () => resolve(null)));
  const reply = await Promise.race([
    prompt.question(`${revealLine(question)} [y/N] `).catch(() => null),
    closed,
  ]);
  prompt.close();
  if (reply === null) tell([""]);
  return /^y(es)?$/i.test(reply?.trim() ?? "");
}
