import { scriptedContract } from "./scripted-contract";

export const REPOSITORY = "https://git.example.invalid/team/app";
export const IMAGE = `sourcescan/cargo-near:0.22.0-rust-1.97.1@sha256:${"74".repeat(32)}`;

/** NEP-330 metadata as `cargo near build reproducible-wasm` writes it. */
export function cargoClaim(commit: string, changes: object = {}, repository = REPOSITORY): object {
  return {
    version: "1.0.0",
    link: `${repository}/tree/${commit}`,
    build_info: {
      build_environment: IMAGE,
      build_command: ["cargo", "near", "build", "non-reproducible-wasm", "--locked"],
      contract_path: "crates/app",
      source_code_snapshot: `git+${repository}?rev=${commit}`,
      output_wasm_path: null,
      ...changes,
    },
  };
}

/** A contract that does nothing but make this claim. */
export function claiming(metadata: object): Uint8Array {
  return scriptedContract({ contract_source_metadata: [["value_return", JSON.stringify(metadata)]] });
}
