// Builds the Rust cases into the folder that AIRLOCK_RUST_CASES names. It takes cargo with the wasm32 target.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FAMILIES } from "./families";
import { binaryName, isRust, RUST_CASES, sourceOf } from "./family";

if (!RUST_CASES) throw new Error("Set AIRLOCK_RUST_CASES to a folder outside the checkout.");
const TARGET = "wasm32-unknown-unknown";
const crate = join(RUST_CASES, "crate");
mkdirSync(join(crate, "src"), { recursive: true });
copyFileSync(join(import.meta.dirname, "Cargo.toml"), join(crate, "Cargo.toml"));
// near-sdk insists on cargo-near without the first, and NEAR refuses the newer instructions.
const env = {
  ...process.env,
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: "--cfg near -Ctarget-cpu=mvp -Clink-arg=--allow-undefined",
};

for (const family of Object.values(FAMILIES).filter(isRust)) {
  for (const name of ["base", ...Object.keys({ ...family.bad, ...family.good })]) {
    const binary = join(RUST_CASES, binaryName(family, name));
    if (existsSync(binary)) continue;
    writeFileSync(join(crate, "src/lib.rs"), sourceOf(family, name));
    execFileSync("cargo", ["build", "-q", "--release", "--target", TARGET], {
      cwd: crate,
      env,
      stdio: "inherit",
    });
    copyFileSync(join(crate, "target", TARGET, "release/case.wasm"), binary);
    console.log(binary);
  }
}
