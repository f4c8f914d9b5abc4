import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { packageRoot } from "@/contract/toolchain/package-root";
import type { Figure } from "./figure";

/** Every script that index.html names, but for the `noModule` polyfills that no current browser fetches. */
export default async function firstPage(): Promise<Figure[]> {
  const out = join(packageRoot(), "out");
  const html = await readFile(join(out, "index.html"), "utf8");
  const named = new Set(html.match(/\/_next\/static\/[^"\\]+\.js/g));
  const polyfills = html.match(/<script[^>]*noModule[^>]*>/gi)?.join() ?? "";
  const sizes = await Promise.all(
    [...named].map(async (path) => ({ path, kB: gzipSync(await readFile(join(out, path))).length / 1000 })),
  );
  const total = (scripts: typeof sizes): number => scripts.reduce((sum, { kB }) => sum + kB, 0);
  return [
    {
      name: "Script that the first page names, gzipped",
      value: total(sizes.filter(({ path }) => !polyfills.includes(path))),
      unit: "kB",
      goal: 230,
    },
    { name: "The same with the polyfills for old browsers", value: total(sizes), unit: "kB" },
  ];
}
