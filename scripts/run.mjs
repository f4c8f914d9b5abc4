// Runs a TypeScript file of this checkout, after installing the dependencies if they are missing or stale.
// Plain JavaScript, because in a fresh clone there is nothing but Node.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Airlock needs Node 20.19 or newer, and this is ${process.versions.node}.`);
  process.exit(1);
}

const root = path.dirname(import.meta.dirname);

/**
 * @param {string} file
 * @returns {Record<string, {version?: string, optional?: boolean}>}
 */
function lockedPackages(file) {
  const location = path.join(root, file);
  return existsSync(location) ? JSON.parse(readFileSync(location, "utf8")).packages : {};
}

/** @returns {boolean} */
function isInstalled() {
  const installed = lockedPackages("node_modules/.package-lock.json");
  return Object.entries(lockedPackages("package-lock.json")).every(
    ([name, { version, optional }]) => name === "" || optional || installed[name]?.version === version,
  );
}

if (!isInstalled()) {
  console.error("Installing dependencies…");
  // npm's report goes to stderr, so that a command's own output can be piped.
  const { status } = spawnSync(
    "npm install --no-save --include=dev --ignore-scripts --no-global --no-dry-run --no-audit --no-fund --loglevel=error",
    { cwd: root, shell: true, stdio: ["ignore", 2, 2] },
  );
  if (status !== 0) process.exit(status ?? 1);
}

// npm starts scripts in the package's folder, but paths in the arguments are meant from where the user stood.
const startedByNpm = process.env.npm_package_json === path.resolve("package.json");
if (startedByNpm) process.chdir(process.env.INIT_CWD ?? ".");

const [, , entry = ""] = process.argv;
const { register } = await import("tsx/esm/api");
register({ tsconfig: path.join(root, "tsconfig.json") });
process.argv.splice(1, 2, path.join(root, entry));
await import(pathToFileURL(path.join(root, entry)).href);
