// npm runs this to make the package: for `npm pack`, and when a project installs it from git or a folder.
// It also runs it after a plain `npm install` in a checkout, which needs no package.
import path from "node:path";

const root = path.dirname(import.meta.dirname);
const isPacking = ["pack", "publish"].includes(process.env.npm_command ?? "");
const isInCheckout = `${process.env.INIT_CWD ?? root}${path.sep}`.startsWith(`${root}${path.sep}`);

if (isPacking || !isInCheckout) {
  // An install leaves the demo's contracts to be built on first use, so that it downloads no compiler.
  process.argv.push("scripts/build-package.ts", ...(isPacking ? ["--examples"] : []));
  await import("./run.mjs");
}
