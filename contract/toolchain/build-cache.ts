import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { decodeText } from "@/lib/wasm/decode-text";
import { cacheFolder, contentKey, writeWhole } from "./cache";
import { engineKey } from "./engine";
import { packageRoot } from "./package-root";
import type { Packages } from "./packages";

/** A finished build, and the key of each file that went into it, by its path from the source's folder. */
interface BuildRecord {
  version: 1;
  inputs: Record<string, string>;
  codeBase64: string;
}

/** Where the last build of this source is kept. Checkouts share it, since no absolute path is in it. */
export function recordFile(source: string, { ownSdk, library }: Packages): string {
  const toolchain = path.join(packageRoot(), "contract/toolchain");
  const steps = readdirSync(toolchain).filter((name) => /(?<!\.test)\.ts$/.test(name));
  const key = contentKey(
    JSON.parse(readFileSync(path.join(packageRoot(), "package.json"), "utf8")).version,
    engineKey(),
    ...steps.sort().map((name) => readFileSync(path.join(toolchain, name))),
    ...[source, library, ownSdk ?? source].map((file) => path.relative(path.dirname(source), file)),
    ownSdk ? readFileSync(path.join(ownSdk, "package.json")) : "",
    readFileSync(source),
  );
  return path.join(cacheFolder(), "builds", `${key}.json`);
}

/** The recorded build, if every file that went into it is as it was. */
export function recallBuild(file: string, source: string): Uint8Array | null {
  try {
    const { inputs, codeBase64 }: BuildRecord = JSON.parse(readFileSync(file, "utf8"));
    const isFresh = Object.entries(inputs).every(
      ([input, key]) =>
        contentKey(decodeText(readFileSync(path.resolve(path.dirname(source), input)))) === key,
    );
    return isFresh ? new Uint8Array(Buffer.from(codeBase64, "base64")) : null;
  } catch {
    // No record, a damaged one, or an input that is gone.
    return null;
  }
}

export function recordBuild(
  file: string,
  source: string,
  inputs: [string, string][],
  code: Uint8Array,
): void {
  const keys = inputs.map(([input, text]) => [path.relative(path.dirname(source), input), contentKey(text)]);
  const record: BuildRecord = {
    version: 1,
    inputs: Object.fromEntries(keys),
    codeBase64: Buffer.from(code).toString("base64"),
  };
  writeWhole(file, JSON.stringify(record));
}
