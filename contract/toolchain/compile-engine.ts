import { execFile } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { AirlockError } from "@/lib/near/error";

type Tree = { [name: string]: Tree | string | Uint8Array };

const QUICKJS = "qjsc/deps/quickjs_2021_03_27";
/** The stack lies first in memory, so that overflowing it traps. */
export const STACK_BYTES = 512 * 1024;

/** Each is [file, text, replacement]. The first three make QuickJS behave as near-sdk-js's fork of it does. */
const PATCHES = [
  // A shift by 32 is a shift by 0 in WebAssembly, which garbled integers from 2^63 up.
  ["libbf.c", "r->tab[1] = (a1 << shift) | (a0 >> (LIMB_BITS - shift));", "r->tab[1] = (a << shift) >> 32;"],
  // WebAssembly has one rounding mode.
  ["quickjs.c", "#define CONFIG_PRINTF_RNDN", ""],
  // Cycles are collected only once memory runs short.
  [
    "quickjs.c",
    "js_trigger_gc(ctx->rt, sizeof(JSObject));",
    "if (unlikely(heap_wants_collection)) { heap_wants_collection = 0; JS_RunGC(ctx->rt); }",
  ],
  // It only speeds up products of numbers with thousands of digits, and every call pays to load it.
  ["libbf.c", "#define USE_FFT_MUL", ""],
] as const;

const TARGET = ["--target=wasm32-wasip1", "-mcpu=mvp", "-w"];
const QUICKJS_FLAGS = [
  ...["_GNU_SOURCE", "EMSCRIPTEN", "NDEBUG", "CONFIG_BIGNUM", "CONFIG_STACK_CHECK"].map(
    (name) => `-D${name}`,
  ),
  '-DCONFIG_VERSION="2021-03-27"',
  `-DSTACK_BYTES=${STACK_BYTES}`,
  "-include",
  "malloc.h",
  "-Wno-incompatible-pointer-types",
  "-Wno-int-conversion",
];
/**
 * Each value that is hoisted out of the interpreter's loop becomes a local of every JavaScript call. NEAR's stack
 * limit counts those, so they would leave a contract less depth of recursion than a stock build has.
 */
const NO_HOISTING = ["-mllvm", "-opt-disable=licm", "-Wl,-mllvm,-opt-disable=licm"];
const LINK_FLAGS = [
  "-nostartfiles",
  // Otherwise the linker wraps every export in the C library's start-up and shut-down.
  "-Wl,--export=__wasm_call_ctors",
  `-Wl,--no-entry,--allow-undefined,--stack-first,-z,stack-size=${STACK_BYTES}`,
];
/** The C library was compiled with features that older nodes refuse. */
const LOWER_TO_MVP = [
  "--llvm-memory-copy-fill-lowering",
  "--llvm-nontrapping-fptoint-lowering",
  "--signext-lowering",
];

export function readFolder(folder: string): Record<string, string> {
  const names = readdirSync(folder).filter((name) => /\.[ch]$/.test(name));
  return Object.fromEntries(
    names.sort().map((name) => [name, readFileSync(path.join(folder, name), "utf8")]),
  );
}

function readQuickJs(tools: string): Record<string, string> {
  const files = readFolder(path.join(tools, QUICKJS));
  for (const [name, text, replacement] of PATCHES) {
    const pieces = files[name]?.split(text) ?? [];
    if (pieces.length !== 2) throw new Error(`QuickJS's ${name} should hold "${text}" exactly once.`);
    files[name] = pieces.join(replacement);
  }
  return files;
}

async function runClang(tools: string, args: string[], files: Tree): Promise<Tree> {
  const compiler = await import(pathToFileURL(path.join(tools, "@yowasp/clang/gen/bundle.js")).href);
  let said = "";
  const listen = (bytes: Uint8Array | null): void => {
    said += Buffer.from(bytes ?? []).toString();
  };
  // Loading it apart from a run is the only way to keep its progress off stdout.
  await compiler.runClang(null, {}, { fetchProgress: () => {} });
  try {
    return await compiler.runClang(["clang", ...TARGET, ...args], files, { stdout: listen, stderr: listen });
  } catch (error) {
    // The compiler's own error carries every input file, so it is no use as a cause.
    throw new AirlockError("ENGINE_FAILED", `The JavaScript engine did not compile.\n${said || error}`, {
      hint: "If your project has its own near-sdk-js, try version 2.0.0.",
    });
  }
}

export async function runWasmOpt(tools: string, args: string[]): Promise<void> {
  await promisify(execFile)(process.execPath, [path.join(tools, "binaryen/bin/wasm-opt"), ...args]);
}

/** Compiles QuickJS, the SDK's host bindings and our own C into `output`. No path of this machine gets in. */
export async function compileEngine(
  tools: string,
  sources: { own: Record<string, string>; bindings: string },
  output: string,
): Promise<void> {
  // The bindings include QuickJS's headers and generated files, all of which engine.c stands in for.
  const bindings = sources.bindings.replaceAll(/^#include ".*"/gm, "");
  let files: Tree = { ...readQuickJs(tools), ...sources.own, sdk: { "builder.c": bindings } };
  // These run most often, and must not be turned back into calls to themselves.
  files = await runClang(
    tools,
    ["-O2", "-fno-builtin", "-fno-unroll-loops", "-fno-strict-aliasing", "-c", "memory.c", "heap.c"],
    files,
  );
  const units = ["engine.c", "libregexp.c", "unicode.c", "cutils.c", "libbf.c", "memory.o", "heap.o"];
  files = await runClang(
    tools,
    ["-Oz", "-flto", ...QUICKJS_FLAGS, ...NO_HOISTING, ...LINK_FLAGS, ...units, "-o", "linked"],
    files,
  );
  const linked = `${output}.linked`;
  writeFileSync(linked, files.linked as Uint8Array);
  await runWasmOpt(tools, [
    linked,
    ...LOWER_TO_MVP,
    "--low-memory-unused",
    "-Oz",
    "--strip",
    "--strip-producers",
    "--strip-target-features",
    "-o",
    output,
  ]);
  rmSync(linked);
}
