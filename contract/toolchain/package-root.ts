import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** The nearest folder, from `start` upwards, that holds `relativePath`. */
export function findUp(start: string, relativePath: string): string | null {
  if (existsSync(path.join(start, relativePath))) return start;
  const parent = path.dirname(start);
  return parent === start ? null : findUp(parent, relativePath);
}

/** The checkout, or the installed package, whose bundle in dist/ lies at another depth than this file. */
export function packageRoot(): string {
  const here = path.dirname(fileURLToPath(import.meta.url));
  const root = findUp(here, "contract/toolchain/tools/package.json");
  if (!root) throw new Error(`The near-airlock package around ${here} is incomplete. Install it again.`);
  return root;
}
