import { utf8Decode } from "@/lib/near/bytes";
import { field } from "@/lib/near/field";
import type { SourceMetadata } from "./model";

export const METADATA_METHOD = "contract_source_metadata";

const MAX_METADATA_BYTES = 100_000;
const MAX_TEXT = 2000;
const MAX_STANDARDS = 50;

function text(value: unknown): string | null {
  return typeof value === "string" && value !== "" ? value.slice(0, MAX_TEXT) : null;
}

function words(values: unknown): string | null {
  return Array.isArray(values) ? text(values.flatMap((value) => text(value) ?? []).join(" ")) : null;
}

/** Uncut, since a rebuild needs every character, but flat: deep nesting would overflow whatever copies it. */
function flatCopy(build: object): Record<string, unknown> {
  const leaf = (value: unknown): unknown => (typeof value === "object" && value !== null ? {} : value);
  return Object.fromEntries(
    Object.entries(build).map(([name, value]) => [
      name,
      Array.isArray(value) ? value.map(leaf) : leaf(value),
    ]),
  );
}

/** Every field is optional in practice, so one of the wrong type is left out rather than failing the rest. */
export function parseSourceMetadata(bytes: Uint8Array): SourceMetadata {
  if (bytes.length > MAX_METADATA_BYTES) throw new Error("It is over 100 kB.");
  const json: unknown = JSON.parse(utf8Decode(bytes));
  if (typeof json !== "object" || json === null) throw new Error("It is not a JSON object.");
  const standards = field(json, "standards");
  const build = field(json, "build_info");
  return {
    version: text(field(json, "version")),
    link: text(field(json, "link")),
    standards: (Array.isArray(standards) ? standards : [])
      .slice(0, MAX_STANDARDS)
      .flatMap((entry) => words([field(entry, "standard"), field(entry, "version")]) ?? []),
    build: build
      ? {
          environment: text(field(build, "build_environment")),
          source: text(field(build, "source_code_snapshot")),
          command: words(field(build, "build_command")),
        }
      : null,
    ...(typeof build === "object" && build !== null && { buildInfo: flatCopy(build) }),
  };
}
