import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { decodeText } from "@/lib/wasm/decode-text";
import { cacheFolder, contentKey, markUsed, writeWhole } from "./cache";
import { engineKey } from "./engine";
import { packageRoot } from "./package-root";
import type { Packages } from "./packages";
import { decidingPaths, type Import, realFile } from "./resolution";

/** A finished build. Paths are from the source's folder. */
interface BuildRecord {
  version: 2;
  /** The key of each file that went into it. */
  inputs: Record<string, string>;
  /** What decided that it was those files, and the key of how that lay. */
  deciding: string[];
  layout: string;
  codeBase64: string;
}

function readSources(folder: string, recursive: boolean): Buffer[] {
  const names = readdirSync(folder, { recursive, encoding: "utf8" }).filter((name) =>
    /(?<!\.test)\.ts$/.test(name),
  );
  return names.sort().map((name) => readFileSync(path.join(folder, name)));
}

/** Where the last build of this source is kept. Checkouts share it, since no absolute path is in it. */
export function recordFile(source: string, { ownSdk, library }: Packages, variant: string): string {
  const key = contentKey(
    JSON.parse(readFileSync(path.join(packageRoot(), "package.json"), "utf8")).version,
    engineKey(),
    variant,
    ...readSources(path.join(packageRoot(), "contract/toolchain"), false),
    // So that checkouts of different commits do not overwrite each other's records.
    ...readSources(library, true),
    ...[source, library, ownSdk ?? source].map((file) => path.relative(path.dirname(source), file)),
    ownSdk ? readFileSync(path.join(ownSdk, "package.json")) : "",
    readFileSync(source),
  );
  return path.join(cacheFolder(), "builds", `${key}.json`);
}

function layoutKey(folder: string, deciding: string[]): string {
  return contentKey(
    ...deciding.flatMap((name) => {
      const file = realFile(path.resolve(folder, name));
      return file
        ? [path.relative(folder, file), name.endsWith("package.json") ? readFileSync(file) : ""]
        : "";
    }),
  );
}

/** The recorded build, if its imports would find the same files, and each is as it was. */
export function recallBuild(file: string, source: string): Uint8Array | null {
  const folder = path.dirname(source);
  try {
    const { inputs, deciding, layout, codeBase64 }: BuildRecord = JSON.parse(readFileSync(file, "utf8"));
    const isFresh = Object.entries(inputs).every(
      ([input, key]) => contentKey(decodeText(readFileSync(path.resolve(folder, input)))) === key,
    );
    if (!isFresh || layoutKey(folder, deciding) !== layout) return null;
    markUsed(file);
    return new Uint8Array(Buffer.from(codeBase64, "base64"));
  } catch {
    // No record, a damaged one, or an input that is gone.
    return null;
  }
}

export function recordBuild(
  file: string,
  source: string,
  read: { inputs: [string, string][]; imports: Import[] },
  code: Uint8Array,
): void {
  const folder = path.dirname(source);
  const relative = (input: string): string => path.relative(folder, input);
  const files = read.inputs.map(([input]) => input);
  const deciding = decidingPaths(read.imports, files).map(relative);
  const record: BuildRecord = {
    version: 2,
    inputs: Object.fromEntries(read.inputs.map(([input, text]) => [relative(input), contentKey(text)])),
    deciding,
    layout: layoutKey(folder, deciding),
    codeBase64: Buffer.from(code).toString("base64"),
  };
  writeWhole(file, JSON.stringify(record));
}
