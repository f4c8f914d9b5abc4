import { SECTION, type WasmModule } from "./read-module";

export interface Toolchain {
  /** A JavaScript contract carries an engine that imports every host function, used or not. */
  language: "JavaScript" | "Rust";
  /** Such as "near-sdk 5.13.0". */
  sdk: string | null;
}

/** Reads the traces that compilers leave among a module's constants. They can be forged. */
export function guessToolchain({ code, sections }: WasmModule): Toolchain | null {
  const data = sections.get(SECTION.data);
  if (!data) return null;
  const text = new TextDecoder("latin1").decode(code.subarray(data.start, data.end));
  // A factory carries another contract, whose traces are not its own.
  if (text.includes("\0asm\x01\0\0\0")) return null;
  const isRust = text.includes("/rustc/");
  // One of the names that QuickJS predefines.
  const isJavaScript = text.includes("<home_object>");
  if (isRust === isJavaScript) return null;
  if (isJavaScript) return { language: "JavaScript", sdk: null };
  const [, version] = /near-sdk-(\d{1,3}\.\d{1,3}\.\d{1,3}(?:-[\w.]{1,20})?)[/\\]/.exec(text) ?? [];
  return { language: "Rust", sdk: version ? `near-sdk ${version}` : null };
}
