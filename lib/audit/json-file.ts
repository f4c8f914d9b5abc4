import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { revealText } from "@/lib/near/text";

// A fixed list, unlike Unicode's classes, so that every release and engine writes the same export.
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it is for
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** A value as a file of ours holds it. Controls are spelled out, since `jq -r` would hand them to a terminal. */
export function fileValue(value: unknown): unknown {
  if (typeof value === "string") return value.replace(CONTROLS, (control) => revealText(control));
  return typeof value === "bigint" ? String(value) : value;
}

/** JSON in plain ASCII, which survives any code page, as when Windows PowerShell redirects it to a file. */
export function asciiJson(value: unknown): string {
  const json = JSON.stringify(value, (_, item) => fileValue(item), 2);
  const escaped = json.replace(
    /[\u007f-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `${escaped}\n`;
}

/** Refuses a file of ours that a later release wrote, rather than misread it. */
export function requireVersion(
  file: unknown,
  { format, version }: { format: string; version: number },
): void {
  const found = Number(field(file, "version"));
  if (field(file, "format") !== format || !(found > version)) return;
  throw new AirlockError(
    "NEWER_FORMAT",
    `This file has version ${found}; this Airlock reads version ${version}.`,
    {
      hint: "Update Airlock to open it.",
    },
  );
}
