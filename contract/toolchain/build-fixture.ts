import path from "node:path";
import { fileURLToPath } from "node:url";
import { buildContract } from "./build-contract";
import { cacheFolder, contentKey, writeWhole } from "./cache";

/** A test's contract, from a path or from `new URL("./fixture.ts", import.meta.url)`. */
export async function buildFixture(source: string | URL): Promise<Uint8Array> {
  return (await buildContract({ source: typeof source === "string" ? source : fileURLToPath(source) })).code;
}

/** A test's contract, from its text. It can import near-sdk-js and near-airlock/contract. */
export function buildInlineFixture(text: string): Promise<Uint8Array> {
  const source = path.join(cacheFolder(), "fixtures", `${contentKey(text)}.ts`);
  writeWhole(source, text);
  return buildFixture(source);
}
