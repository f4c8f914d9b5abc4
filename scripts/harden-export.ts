import { readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { withPolicy } from "./content-security-policy";
import { writeManifest } from "./hash-manifest";
import { listFiles } from "./list-files";

/** Next's polyfills for browsers without modules. Those lack BigInt too, so the page cannot run in them. */
const LEGACY_SCRIPT = /<script src="[^"]*\/(_next\/[^"]+)" nomodule=""><\/script>/gi;

/** Makes Next's export into what is hosted. */
export function hardenExport(folder: string): void {
  for (const page of listFiles(folder).filter((file) => file.endsWith(".html"))) {
    const file = path.join(folder, page);
    const html = readFileSync(file, "utf8");
    for (const [, script = ""] of html.matchAll(LEGACY_SCRIPT))
      rmSync(path.join(folder, script), { force: true });
    writeFileSync(file, withPolicy(html.replace(LEGACY_SCRIPT, "")));
  }
  writeManifest(folder);
}
