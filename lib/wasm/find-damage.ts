import { AirlockError } from "@/lib/near/error";
import { Cursor } from "./cursor";
import { decodeStrictly } from "./decode-text";
import { HEADER, SECTION } from "./read-module";

const LF = 0x0a;
const CR = 0x0d;

export function savedAsText(how: string): AirlockError {
  return new AirlockError("SAVED_AS_TEXT", `This WASM file was damaged by being saved as text: ${how}.`, {
    hint: "Copy the original as a binary: not through an editor, PowerShell's > or Git's line-ending conversion.",
  });
}

/** Why the sections of a file that starts like WebAssembly do not add up to its length; null when they do. */
export function findDamage(code: Uint8Array): AirlockError | null {
  const framing = checkFraming(code);
  if (framing === "whole") return null;
  const ending = code.at(-2) === CR ? 2 : 1;
  if (code.at(-1) === LF && checkFraming(code.subarray(0, -ending)) === "whole") {
    return savedAsText("a line break was added at its end");
  }
  // The code section's id is itself a line feed, so an untouched module has a bare one.
  if (code.includes(LF) && code.every((byte, at) => byte !== LF || code[at - 1] === CR)) {
    return savedAsText("its line endings were converted");
  }
  const text = decodeStrictly(code);
  if (text !== null && (text.length < code.length || text.includes("??"))) {
    return savedAsText("its bytes were re-encoded as characters");
  }
  if (framing === "short") {
    return new AirlockError(
      "TRUNCATED",
      "This WASM file is truncated: it ends in the middle of the module.",
      {
        hint: "Download or copy it again, and let the build or the transfer finish first.",
      },
    );
  }
  return new AirlockError("CORRUPT", "This WASM file is damaged: bytes were added to it or lost from it.", {
    hint: "Get it again from the build. Line-ending conversion does this too: mark *.wasm as binary in Git.",
  });
}

function checkFraming(code: Uint8Array): "whole" | "short" | "garbled" {
  if (code.length < HEADER.length) return "short";
  const cursor = new Cursor(code, HEADER.length);
  const seen = new Set<number>();
  let awaitsCode = false;
  try {
    while (!cursor.done) {
      const id = cursor.byte();
      if (id > SECTION.tag || (id !== SECTION.custom && seen.has(id))) return "garbled";
      seen.add(id);
      const section = cursor.sized();
      if (id === SECTION.function) awaitsCode = section.u32() > 0;
    }
  } catch {
    return "short";
  }
  const awaitsData =
    seen.has(SECTION.dataCount) && !seen.has(SECTION.data) && !WebAssembly.validate(code as BufferSource);
  return (awaitsCode && !seen.has(SECTION.code)) || awaitsData ? "short" : "whole";
}
