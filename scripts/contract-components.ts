import { readFileSync } from "node:fs";
import path from "node:path";
import { installTools } from "@/contract/toolchain/tools";
import { type Component, licenceText, readPackage } from "./licence-notices";
import { listFiles } from "./list-files";

const IMPORTED_PACKAGE = /^import .* from "((?:@[\w.-]+\/)?\w[\w.-]*)/gm;

/** The compiler's package carries these as binaries, without their texts. */
const LINKED: Component[] = [
  {
    name: "wasi-libc, with parts of musl",
    licence: "Apache-2.0 WITH LLVM-exception OR Apache-2.0 OR MIT; musl is MIT",
    credit: "its contributors, and for musl Rich Felker and others, https://github.com/WebAssembly/wasi-libc",
    text: "",
  },
  {
    name: "LLVM compiler-rt",
    licence: "Apache-2.0 WITH LLVM-exception",
    credit: "https://github.com/llvm/llvm-project",
    text: "",
  },
];

/** What `airlock build` puts into a contract: the engine, the SDK with what it imports, and Babel's helpers. */
export async function contractComponents(): Promise<Component[]> {
  const tools = await installTools();
  const sdk = path.join(tools, "near-sdk-js/lib");
  const imported = listFiles(sdk)
    .filter((name) => name.endsWith(".js") && !/^(cli|version)\b/.test(name))
    .flatMap((name) => [...readFileSync(path.join(sdk, name), "utf8").matchAll(IMPORTED_PACKAGE)])
    .map(([, name = ""]) => name);
  const quickJs = path.join(tools, "qjsc/deps/quickjs_2021_03_27");
  const version = readFileSync(path.join(quickJs, "VERSION"), "utf8").trim();
  return [
    { name: `QuickJS ${version}`, licence: "MIT", text: licenceText(quickJs) },
    ...["near-sdk-js", "@babel/helpers", ...imported].map((name) => readPackage(path.join(tools, name))),
    ...LINKED,
  ];
}
