import { AirlockError, toProblem } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { revealLine } from "@/lib/near/text";
import { type Known, known, unknown } from "@/lib/review/known";
import type { SourceMetadata } from "@/lib/review/model";
import { formatSnapshot, parseSnapshot } from "./repository";

interface Pinned {
  /** As claimed. `fetchableUrl` says whether it may be fetched. */
  repository: string;
  commit: string;
}

/** What `airlock build --stamp` records. */
export interface Stamp extends Pinned {
  kind: "stamp";
  /** From the repository's root. */
  entry: string;
  /** Such as "near-airlock@0.2.0 near-sdk-js@2.0.0". */
  versions: string;
}

/** What `cargo near build reproducible-wasm` records. */
export interface DockerBuild extends Pinned {
  kind: "docker";
  image: string;
  command: string[];
  contractPath: string;
  outputPath: string | null;
  /** These two are compiled in, and so are kept to the letter. */
  snapshot: string;
  link: string | null;
}

/** A claim of how a binary was built, which is complete and safe to act on. Nothing says that it is true. */
export type Recipe = Stamp | DockerBuild;

/** Where cargo-near mounts the checkout. */
export const MOUNT = "/home/near/code";

const VERSIONS = /^near-airlock@[\w.+-]{1,64} near-sdk-js@[\w.+-]{1,64}$/;
const IMAGE = /^[a-z0-9][\w./:-]{0,400}@sha256:[0-9a-f]{64}$/;
const USUAL_IMAGE = /^(docker\.io\/)?sourcescan\/cargo-near(:[\w.-]+)?@/;
const MAX_TEXT = 1000;

function refuse(name: string, value: unknown, fault: string): never {
  const shown = revealLine(JSON.stringify(value) ?? "missing");
  throw new AirlockError("INVALID_BUILD_INFO", `Its ${name}, ${shown}, ${fault}.`);
}

/** Text that is shown exactly as it is, so that what is agreed to is what runs. */
function isPlain(value: unknown): value is string {
  return typeof value === "string" && revealLine(value, MAX_TEXT) === value;
}

/** A path that stays inside its folder on any system. */
export function isInnerPath(text: unknown): text is string {
  return isPlain(text) && !/^\/|[\\:]/.test(text) && !/(^|\/)(\.\.|\.git)[. ]*(\/|$)/i.test(text);
}

function readStamp(pinned: Pinned, versions: string, command: string[]): Stamp {
  const [, , entry] = command;
  if (!VERSIONS.test(versions)) refuse("build_environment", versions, "does not name two versions");
  if (!isInnerPath(entry) || String(command) !== String(stampCommand(entry)))
    refuse("build_command", command, "is not airlock build --stamp of a file in the repository");
  return { kind: "stamp", ...pinned, entry, versions };
}

function parseRecipe({ buildInfo, link }: SourceMetadata): Recipe {
  const [snapshot, image, command, contractPath, outputPath = null] = [
    "source_code_snapshot",
    "build_environment",
    "build_command",
    "contract_path",
    "output_wasm_path",
  ].map((name) => field(buildInfo, name));
  const { repository, commit } = parseSnapshot(snapshot) ?? {};
  if (!isPlain(snapshot) || repository === undefined || !commit)
    refuse("source_code_snapshot", snapshot, "is not git+URL?rev= and a whole commit id");
  const isCommand = Array.isArray(command) && command.length > 0 && command.length <= 100;
  if (!isCommand || !command.every((word) => isPlain(word) && word !== ""))
    refuse("build_command", command, "is not a list of plain words");
  if (typeof image === "string" && image.startsWith("near-airlock@"))
    return readStamp({ repository, commit }, image, command);

  if (typeof image !== "string" || !IMAGE.test(image))
    refuse("build_environment", image, "is not a Docker image pinned by its digest");
  if (!isInnerPath(contractPath)) refuse("contract_path", contractPath, "is not a folder of the repository");
  const isOutput = isPlain(outputPath) && outputPath.startsWith(`${MOUNT}/`) && outputPath.endsWith(".wasm");
  if (outputPath !== null && !(isOutput && isInnerPath(outputPath.slice(MOUNT.length + 1))))
    refuse("output_wasm_path", outputPath, `is not a .wasm file under ${MOUNT}`);
  if (link !== null && !isPlain(link)) refuse("link", link, "is not plain text");
  return { kind: "docker", repository, commit, image, command, contractPath, outputPath, snapshot, link };
}

/** How to rebuild a binary, or the sentence that says why its metadata does not allow that. */
export function readRecipe(metadata: SourceMetadata | null): Known<Recipe> {
  if (!metadata?.buildInfo) return unknown("It carries no build information (NEP-330).");
  try {
    return known(parseRecipe(metadata));
  } catch (error) {
    return unknown(toProblem(error).message);
  }
}

/** Why a match would prove nothing: an image or a command of the proposer's choice can put out any bytes. */
export function distrust(recipe: Recipe): string | null {
  if (recipe.kind === "stamp") return null;
  const fault =
    (!USUAL_IMAGE.test(recipe.image) && "Its image is not sourcescan/cargo-near") ||
    (String(recipe.command.slice(0, 3)) !== "cargo,near,build" && "Its command is not cargo near build") ||
    (recipe.command.some((word) => /^--env\b/.test(word)) && "Its command sets the compiler's environment");
  return fault ? `${fault}, so the build could put out any bytes, whatever the source says.` : null;
}

function stampCommand(entry: string): string[] {
  return ["airlock", "build", entry, "--stamp"];
}

/** The stamp as NEP-330's `build_info`. Its text is part of the binary, so its form must never change. */
export function stampBuildInfo(stamp: Stamp): object {
  return {
    build_environment: stamp.versions,
    build_command: stampCommand(stamp.entry),
    contract_path: "",
    source_code_snapshot: formatSnapshot(stamp),
    output_wasm_path: null,
  };
}
