import { fromBase64 } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { formatBytes, formatNumber } from "@/lib/near/units";
import { decodeText } from "./decode-text";
import { describeText } from "./describe-text";
import { findDamage, savedAsText } from "./find-damage";
import { identifyMistake } from "./identify-file";
import { HEADER, tryReadModule } from "./read-module";

export const MAX_FILE_BYTES = 16_000_000;

export interface WasmFile {
  code: Uint8Array;
  /** Set when the code is not the file's own bytes, so that its checksum is not the file's either. */
  note?: string;
}

/** The header in base64, alone or after a quote, a data URL's comma, a JSON key or certutil's first line. */
const BASE64_START = /(?:^|[\s"'`,=:])(?=AGFzbQ)/;
const BASE64_END = /["'`]|-----END/;

/** Call it with the size on disk, before reading the file. */
export function checkFileSize(size: number): void {
  if (size <= MAX_FILE_BYTES) return;
  const message = `At ${formatNumber(size)} bytes, this file is over the limit of ${formatBytes(MAX_FILE_BYTES)}.`;
  throw new AirlockError("FILE_TOO_LARGE", message, {
    hint: "NEAR takes contracts of about 1.5 MB at most. Check that this is the release build.",
  });
}

/**
 * The contract in a file that someone brought, or an error that names what the file is instead.
 * Whether NEAR would run it is for `inspectWasm` to say.
 */
export function readWasm(bytes: Uint8Array): WasmFile {
  checkFileSize(bytes.length);
  if (startsLikeWasm(bytes)) return { code: checkBinary(bytes) };

  const text = decodeText(bytes).trim();
  if (text === "") {
    throw new AirlockError("EMPTY_FILE", "This file is empty.", {
      hint: "Check that the build or the download finished.",
    });
  }
  const mistake = identifyMistake(bytes, text);
  if (mistake) throw mistake;
  // An editor turns the zero bytes into spaces, or writes a byte-order mark or UTF-16.
  if (text.replace(/^\0/, "").startsWith("asm\x01")) throw savedAsText("even its header was changed");

  const start = BASE64_START.exec(text.slice(0, 500));
  if (start) {
    return {
      code: checkBinary(decodeBase64(text.slice(start.index + start[0].length))),
      note: "Decoded from base64 text. The checksum is that of the decoded bytes, not of the text file.",
    };
  }
  throw describeText(text);
}

function startsLikeWasm(bytes: Uint8Array): boolean {
  return bytes.length > 0 && bytes.subarray(0, 4).every((byte, index) => byte === HEADER[index]);
}

function decodeBase64(text: string): Uint8Array {
  const [body = ""] = text.split(BASE64_END, 1);
  try {
    return fromBase64(
      body
        .replace(/\\[rn]|[\s\p{Cf}\\]/gu, "")
        .replaceAll("-", "+")
        .replaceAll("_", "/"),
    );
  } catch {
    throw new AirlockError(
      "BAD_BASE64",
      "This is a WASM file in base64, but the text is cut short or damaged.",
      {
        hint: "Copy all of the text again, or use the .wasm file itself.",
      },
    );
  }
}

function checkBinary(code: Uint8Array): Uint8Array {
  // A component is framed differently, and `inspectWasm` names it.
  const damage = code[6] === 1 ? null : findDamage(code);
  if (damage) throw damage;
  if (tryReadModule(code)?.imports.some(({ module }) => module.startsWith("wasi"))) {
    throw new AirlockError(
      "WASI_BUILD",
      "This is a WASI build. It needs an operating system, which NEAR lacks.",
      {
        hint: "Build it with cargo-near, or for wasm32-unknown-unknown.",
      },
    );
  }
  return code;
}
