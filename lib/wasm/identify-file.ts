import { AirlockError } from "@/lib/near/error";

const UNPACK = "Unpack it and use the .wasm file inside.";

interface Mistake {
  code: string;
  message: string;
  hint: string;
}

/** By their first bytes, read as Latin-1. */
const BINARIES: [start: string[], Mistake][] = [
  [["PK\x03\x04", "PK\x05\x06"], { code: "ARCHIVE", message: "This is a zip archive.", hint: UNPACK }],
  [["\x1f\x8b"], { code: "ARCHIVE", message: "This is a gzip file.", hint: UNPACK }],
  [
    ["\x28\xb5\x2f\xfd", "\xfd7zXZ", "7z\xbc\xaf", "Rar!\x1a"],
    { code: "ARCHIVE", message: "This is a compressed archive.", hint: UNPACK },
  ],
  [
    ["L\0\0\0\x01\x14\x02\0", "book\0\0\0\0mark"],
    {
      code: "SHORTCUT",
      message: "This is a Windows shortcut or a macOS alias, not the file that it leads to.",
      hint: "Use the file itself.",
    },
  ],
  [
    ["\0\x05\x16\x07"],
    {
      code: "SHORTCUT",
      message: "This is the ._ file in which macOS keeps another file's attributes.",
      hint: "Use the file of the same name without ._ before it.",
    },
  ],
  [
    ["\x7fELF", "MZ\x90", "\xcf\xfa\xed\xfe", "!<arch>\n"],
    {
      code: "NATIVE_BUILD",
      message: "This was built for a computer's own processor, not as WebAssembly.",
      hint: "Build with cargo-near, or with --target wasm32-unknown-unknown.",
    },
  ],
];

const TEXTS: [RegExp, Mistake][] = [
  [
    /^version https:\/\/(?:git-lfs|hawser)\./,
    {
      code: "LFS_POINTER",
      message: "This is a Git LFS pointer, not the file that it stands for.",
      hint: "Run git lfs pull, or download the raw file.",
    },
  ],
  [
    /^<(?:!doctype\s|!--|\?xml|html|head|body|meta|script)/i,
    {
      code: "HTML_PAGE",
      message: "This is an HTML page, probably the one around the file or a sign-in page.",
      hint: "Download the raw file, not the page.",
    },
  ],
  [
    /^\(module\b/,
    {
      code: "WASM_TEXT",
      message: "This is WebAssembly's text format, and NEAR takes the binary one.",
      hint: "Use the .wasm file from the build.",
    },
  ],
];

/** Names what people bring in place of a contract by mistake; null for anything else. */
export function identifyMistake(bytes: Uint8Array, text: string): AirlockError | null {
  const head = String.fromCharCode(...bytes.subarray(0, 262));
  const mistake =
    BINARIES.find(([starts]) => starts.some((start) => head.startsWith(start)))?.[1] ??
    TEXTS.find(([pattern]) => pattern.test(text))?.[1] ??
    (head.slice(257) === "ustar"
      ? { code: "ARCHIVE", message: "This is a tar archive.", hint: UNPACK }
      : null);
  return mistake && new AirlockError(mistake.code, mistake.message, { hint: mistake.hint });
}
