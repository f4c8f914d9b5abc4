import { realpathSync, statSync } from "node:fs";
import path from "node:path";
import { EXTENSIONS } from "./babel-plugin";

/** An import as it is written, and the file that has it. */
export type Import = [specifier: string, importer: string];

function ancestorsOf(file: string): string[] {
  const parent = path.dirname(file);
  return parent === file ? [] : [parent, ...ancestorsOf(parent)];
}

/** Every path that could answer to this one. */
function spellings(base: string): string[] {
  const stems = [base, path.join(base, "index")];
  return [
    base,
    path.join(base, "package.json"),
    ...stems.flatMap((stem) => EXTENSIONS.map((end) => stem + end)),
  ];
}

function placesFor([specifier, importer]: Import): string[] {
  if (specifier.startsWith(".") || path.isAbsolute(specifier)) {
    return spellings(path.resolve(path.dirname(importer), specifier));
  }
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  const places: string[] = [];
  for (const folder of ancestorsOf(importer)) {
    const modules = path.join(folder, "node_modules");
    places.push(...spellings(path.join(modules, name)), ...spellings(path.join(modules, specifier)));
    if (statSync(path.join(modules, name), { throwIfNoEntry: false })) break;
  }
  return places;
}

/**
 * The paths, there or not, that decide which files a build reads: a manifest names a package's entry, a new file
 * can come before the one that was found, and a link can be pointed elsewhere.
 */
export function decidingPaths(imports: Import[], files: string[]): string[] {
  const rivals = files.flatMap((file) => {
    const { dir, name } = path.parse(file);
    return spellings(name === "index" ? dir : path.join(dir, name));
  });
  const manifests = files.flatMap(ancestorsOf).map((folder) => path.join(folder, "package.json"));
  return [...new Set([...imports.flatMap(placesFor), ...rivals, ...manifests])];
}

/** The file that a path leads to, if any. */
export function realFile(file: string): string | null {
  try {
    return statSync(file, { throwIfNoEntry: false })?.isFile() ? realpathSync(file) : null;
  } catch {
    // A file stands where the path has a folder.
    return null;
  }
}
