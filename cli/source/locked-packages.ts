import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import * as z from "zod/mini";
import { AirlockError } from "@/lib/near/error";
import { isInnerPath } from "@/lib/review/source/recipe";
import { decodeText } from "@/lib/wasm/decode-text";
import { tell } from "../terminal";
import { type Checkout, isInside } from "./checkout";
import { runProgram } from "./run-program";

const text = z.optional(z.string());
const lockSchema = z.object({
  packages: z.record(
    z.string(),
    z.object({ name: text, version: text, integrity: text, resolved: text, link: z.optional(z.boolean()) }),
  ),
});
type Entries = z.infer<typeof lockSchema>["packages"];

/** A package of the lock file. */
export interface Locked extends NonNullable<Entries[string]> {
  /** Where npm would put it. */
  folder: string;
}

export interface LockedPackages {
  /** The package that Node would find under this name from `importer`. */
  find(name: string, importer: string): Locked | null;
  /** Puts it in its place in the checkout, once. */
  install(locked: Locked): Promise<void>;
}

const NAME = /^(@[a-z0-9][\w.-]*\/)?[a-z0-9][\w.-]*$/i;
const VERSION = /^\d+\.\d+\.\d+([-+][\w.+-]+)?$/;
const INTEGRITY = /sha(256|384|512)-[\w+/=]+/;
const NPM_CI = "ci --ignore-scripts --no-bin-links --no-audit --no-fund --no-global --no-dry-run --prefix .";

/** `start` and the folders above it, as far as `top`. */
export function foldersUp(start: string, top: string): string[] {
  return isInside(top, start) ? [start, ...foldersUp(path.dirname(start), top)] : [];
}

function readLock(file: string): Entries {
  try {
    return z.parse(lockSchema, JSON.parse(decodeText(readFileSync(file)))).packages;
  } catch {
    throw new AirlockError("INVALID_LOCK_FILE", `The commit's ${path.basename(file)} cannot be read.`, {
      hint: "Write it again with npm 7 or later: npm install --package-lock-only.",
    });
  }
}

/**
 * npm never sees the project: an .npmrc can name a program to run, and a package from git is built by its own
 * scripts. It gets a project of ours with one name, version and hash, and asks the user's own registry.
 */
async function download(
  { folder, name, version, integrity, resolved }: Locked,
  scratch: string,
): Promise<string> {
  const hash = INTEGRITY.exec(integrity ?? "")?.[0];
  const isFromRegistry = resolved === undefined || /^https?:/.test(resolved);
  if (!isFromRegistry || !NAME.test(name ?? "") || !VERSION.test(version ?? "") || !hash) {
    throw new AirlockError(
      "UNPINNED_PACKAGE",
      `The lock file has no registry version and hash for ${name}.`,
      {
        hint: "A package from git or a file cannot be rebuilt. Publish it, or keep its source in the repository.",
      },
    );
  }
  tell([`Downloading ${name}@${version}`]);
  const project = mkdtempSync(path.join(scratch, `${path.basename(folder).slice(0, 40)}-`));
  const manifest = { dependencies: { [String(name)]: version } };
  const packages = { "": manifest, [`node_modules/${name}`]: { version, integrity: hash } };
  writeFileSync(path.join(project, "package.json"), JSON.stringify(manifest));
  writeFileSync(path.join(project, "package-lock.json"), JSON.stringify({ lockfileVersion: 3, packages }));
  const { ok, said } = await runProgram("npm", [...NPM_CI.split(" "), "--loglevel=error"], { cwd: project });
  if (ok) return path.join(project, "node_modules", String(name));
  throw new AirlockError("SOURCE_UNAVAILABLE", `npm could not download ${name}@${version}.\n${said}`, {
    hint: "It must be in the registry that your own npm uses, with the hash that the lock file gives.",
  });
}

/** The packages that the lock file nearest to `entry` pins. Only those that the contract imports are downloaded. */
export function openLock({ folder: top, scratch }: Checkout, entry: string): LockedPackages {
  const file = foldersUp(path.dirname(entry), top)
    .flatMap((folder) => ["npm-shrinkwrap.json", "package-lock.json"].map((name) => path.join(folder, name)))
    .find(existsSync);
  const project = path.dirname(file ?? entry);
  const entries = Object.entries(file ? readLock(file) : {}).filter(([place]) => isInnerPath(place));
  const byFolder = new Map(entries.map(([place, locked]) => [path.join(project, place), locked]));
  const installs = new Map<string, Promise<void>>();

  /** The bundler remembers a node_modules folder that it once found missing, so each is made before it looks. */
  function makeRoom(parent: string): void {
    for (const folder of byFolder.keys()) {
      if (
        isInside(parent, folder) &&
        path.relative(parent, folder).split(`node_modules${path.sep}`).length === 2
      )
        mkdirSync(path.dirname(folder), { recursive: true });
    }
  }

  async function put(locked: Locked): Promise<void> {
    // It came inside another package, or with the commit.
    if (existsSync(locked.folder)) return;
    const target = path.resolve(project, locked.resolved ?? "");
    const isWorkspace = locked.link && isInside(top, target);
    const downloaded = isWorkspace ? null : await download(locked, scratch);
    mkdirSync(path.dirname(locked.folder), { recursive: true });
    if (downloaded) renameSync(downloaded, locked.folder);
    else symlinkSync(target, locked.folder, "junction");
  }

  makeRoom(project);
  return {
    find(name, importer) {
      const places = foldersUp(path.dirname(importer), top).map((at) => path.join(at, "node_modules", name));
      const folder = places.find((place) => byFolder.has(place));
      return folder ? { name, ...byFolder.get(folder), folder } : null;
    },
    install(locked) {
      const install = installs.get(locked.folder) ?? put(locked).then(() => makeRoom(locked.folder));
      installs.set(locked.folder, install);
      return install;
    },
  };
}
