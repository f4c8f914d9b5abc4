import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildInlineFixture } from "@/contract/toolchain/build-fixture";

/** Text to find in the source, and what to put in its place. */
export type Edit = [from: string, to: string];

/** The accounts that a family's calls are made by. */
export type Cast = Record<"owner" | "ann" | "bob" | "cat", string>;

/** A contract of our own, and next versions of it, each model-labelled as damaging or sound. */
export interface Family {
  /** A file of this folder: TypeScript for near-sdk-js, or Rust. */
  source: string;
  init(cast: Cast): [method: string, args: object];
  seed(cast: Cast): [caller: keyof Cast, method: string, args: object, yocto?: bigint][];
  bad: Record<string, Edit[]>;
  good: Record<string, Edit[]>;
}

export function newMethod(text: string): Edit {
  return ["// new method", `${text}\n// new method`];
}

export function jsMigration(body: string, guard = "privateFunction: true"): Edit {
  return newMethod(`@call({ ${guard} }) migrate() { ${body} }`);
}

export function rustMigration(body: string): Edit {
  return newMethod(`#[private] pub fn migrate(&mut self) { ${body} }`);
}

/** Rust takes a toolchain that Airlock does not, so those cases are skipped unless this names their builds. */
export const RUST_CASES = process.env.AIRLOCK_RUST_CASES;

export function isRust({ source }: Family): boolean {
  return source.endsWith(".rs");
}

/** `base` is the live version. */
export function sourceOf(family: Family, name: string): string {
  const edits = family.bad[name] ?? family.good[name] ?? [];
  return edits.reduce(
    (text, [from, to]) => {
      if (!text.includes(from)) throw new Error(`${name}: ${family.source} has no ${JSON.stringify(from)}`);
      return text.replace(from, () => to);
    },
    readFileSync(join(import.meta.dirname, family.source), "utf8"),
  );
}

export function binaryName({ source }: Family, name: string): string {
  return `${source.replace(".rs", "")}-${name}.wasm`;
}

export async function codeOf(family: Family, name: string): Promise<Uint8Array> {
  if (!isRust(family)) return buildInlineFixture(sourceOf(family, name));
  return new Uint8Array(readFileSync(join(RUST_CASES ?? "", binaryName(family, name))));
}
