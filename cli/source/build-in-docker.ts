import { existsSync, lstatSync, readFileSync, realpathSync, rmSync } from "node:fs";
import path from "node:path";
import { shellLine } from "@/lib/governance/commands/shell";
import { AirlockError } from "@/lib/near/error";
import { type DockerBuild, MOUNT } from "@/lib/review/source/recipe";
import { readBytes } from "../files";
import { tell } from "../terminal";
import { type Checkout, isInside } from "./checkout";
import { foldersUp } from "./locked-packages";
import { runProgram } from "./run-program";

/** What cargo-near itself passes. The variables are compiled in, so any difference changes the checksum. */
export function dockerArguments(build: DockerBuild, folder: string): string[] {
  const variables = {
    NEP330_BUILD_INFO_BUILD_ENVIRONMENT: build.image,
    NEP330_BUILD_INFO_SOURCE_CODE_SNAPSHOT: build.snapshot,
    NEP330_BUILD_INFO_CONTRACT_PATH: build.contractPath,
    NEP330_BUILD_INFO_OUTPUT_WASM_PATH: build.outputPath,
    NEP330_LINK: build.link,
  };
  const user = process.platform === "linux" ? `${process.getuid?.()}:${process.getgid?.()}` : "1000:1000";
  return [
    ...[
      "run",
      "-u",
      user,
      "--name",
      `airlock-rebuild-${process.pid}`,
      "--volume",
      `${folder}:${MOUNT}:z`,
      "--rm",
    ],
    ...["--workdir", path.posix.join(MOUNT, build.contractPath)],
    ...Object.entries(variables).flatMap(([name, value]) =>
      value === null ? [] : ["--env", `${name}=${value}`],
    ),
    ...[build.image, "/bin/bash", "-c", shellLine(build.command)],
  ];
}

/** A link could lead to any file of this computer, such as the very code that is being checked. */
function isOwnFile(top: string, file: string): boolean {
  return existsSync(file) && lstatSync(file).isFile() && isInside(top, realpathSync(file));
}

/** Where the result may be: the named path, or else cargo-near's place for a lone crate or a workspace's member. */
function outputPlaces({ outputPath, contractPath }: DockerBuild, top: string): string[] {
  if (outputPath) return [path.join(top, outputPath.slice(MOUNT.length))];
  const crate = path.resolve(top, contractPath);
  const manifest = path.join(crate, "Cargo.toml");
  const text = isOwnFile(top, manifest) ? readFileSync(manifest, "utf8") : "";
  const table = text.split(/^[ \t]*\[/m).find((part) => /^\s*package\s*]/.test(part)) ?? "";
  const name = /^[ \t]*name\s*=\s*["']([\w-]+)["']/m.exec(table)?.[1]?.replaceAll("-", "_");
  if (!name) {
    const hint = "The build information does not fit the commit. Ask the proposer.";
    throw new AirlockError("NO_SOURCE", `The commit has no Cargo package in "${contractPath}".`, { hint });
  }
  return foldersUp(crate, top).flatMap((folder) =>
    [`${name}.wasm`, `${name}/${name}.wasm`].map((file) => path.join(folder, "target/near", file)),
  );
}

/** The project's own build runs, but only inside the container, which sees nothing of this computer but the checkout. */
export async function buildInDocker({ folder }: Checkout, build: DockerBuild): Promise<Uint8Array> {
  const places = outputPlaces(build, folder);
  // A binary that came with the commit was not built from it.
  for (const file of places) if (isOwnFile(folder, file)) rmSync(file);
  const onLine = (line: string): void => tell([`  | ${line}`]);
  const { ok } = await runProgram("docker", dockerArguments(build, folder), { onLine });
  const output = ok && places.find((file) => isOwnFile(folder, file));
  if (output) return readBytes(output);
  const cause = ok ? `left no plain file at ${path.relative(folder, String(places[0]))}` : "failed";
  throw new AirlockError("REBUILD_FAILED", `The build in Docker ${cause}, so nothing is verified.`, {
    hint: "Its own words are above. Check that Docker is running, and otherwise ask the proposer.",
  });
}
