import { readdirSync } from "node:fs";
import path from "node:path";

/** Every file under a folder, by its path from there with forward slashes, in the same order everywhere. */
export function listFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory()
        ? listFiles(path.join(folder, entry.name)).map((file) => `${entry.name}/${file}`)
        : [entry.name],
    )
    .sort();
}
