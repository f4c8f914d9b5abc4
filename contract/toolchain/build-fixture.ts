import path from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, buildContract } from "./build-contract";
import { cacheFolder, contentKey, markUsed, writeWhole } from "./cache";

/** A test's contract, from a path or from `new URL("./fixture.ts", import.meta.url)`. It may lock its owners out. */
export async function buildFixture(file: string | URL): Promise<Uint8Array> {
  const source = typeof file === "string" ? file : fileURLToPath(file);
  return (await buildContract({ source, unchecked: true })).code;
}

/** A test's contract, from its text. It can import near-sdk-js and near-airlock/contract. */
export async function buildInlineFixture(
  text: string,
  options: Pick<BuildOptions, "unchecked"> = {},
): Promise<Uint8Array> {
  const source = path.join(cacheFolder(), "fixtures", `${contentKey(text)}.ts`);
  markUsed(source);
  writeWhole(source, text);
  return (await buildContract({ source, ...options })).code;
}
