import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "./package-root";
import type { OnProgress } from "./tools";

/** The contracts that the demo runs, and the folder under contract/ that holds each one's source. */
const FOLDERS = {
  "guestbook-v1": "examples",
  "guestbook-v2": "examples",
  "guestbook-v2-flawed": "examples",
  "guestbook-v3": "examples",
  "owned-counter-v1": "fixtures",
  "owned-counter-v2": "fixtures",
  "plugins-counter-v1": "fixtures",
  "plugins-counter-v2": "fixtures",
  "sputnik-dao": "fixtures",
};
export type Example = keyof typeof FOLDERS;
export const EXAMPLES = Object.keys(FOLDERS) as Example[];

/** Where the published package keeps them ready-made, so that the demo needs no compiler. */
export const PACKAGED_EXAMPLES = "dist/examples";

export function exampleSource(name: Example): string {
  return path.join(packageRoot(), "contract", FOLDERS[name], `${name}.ts`);
}

/** In a checkout this is always the build of today's sources. */
export async function loadExample(name: Example, onProgress?: OnProgress): Promise<Uint8Array> {
  const root = packageRoot();
  const packaged = path.join(root, PACKAGED_EXAMPLES, `${name}.wasm`);
  const isCheckout = existsSync(path.join(root, "scripts"));
  if (!isCheckout && existsSync(packaged)) return new Uint8Array(readFileSync(packaged));
  const { buildContract } = await import("./build-contract");
  return (await buildContract({ source: exampleSource(name), onProgress })).code;
}
