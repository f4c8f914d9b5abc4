import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { packageRoot } from "@/contract/toolchain/package-root";
import type { Figure } from "./figure";

/** Every script that index.html names, in a tag or in the data that starts the page. */
export default async function firstPage(): Promise<Figure[]> {
  const out = join(packageRoot(), "out");
  const html = await readFile(join(out, "index.html"), "utf8");
  let bytes = 0;
  for (const path of new Set(html.match(/\/_next\/static\/[^"\\]+\.js/g))) {
    bytes += gzipSync(await readFile(join(out, path))).length;
  }
  return [{ name: "Script that the first page names, gzipped", value: bytes / 1000, unit: "kB", goal: 230 }];
}
