import { buildContract, defaultOutput } from "@/contract/toolchain/build-contract";
import { AirlockError } from "@/lib/near/error";
import { formatBytes } from "@/lib/near/units";
import { sha256Hex } from "@/lib/wasm/checksum";
import { EXIT, type ExitCode } from "../exit-codes";
import { checksumRows, rows } from "../layout";
import { answer, tell } from "../terminal";

export interface BuildOptions {
  output?: string;
  force?: boolean;
  stamp?: boolean;
  repo?: string;
  json?: boolean;
}

export async function build(
  source: string,
  given: string | undefined,
  options: BuildOptions,
): Promise<ExitCode> {
  const output = given ?? options.output ?? defaultOutput(source);
  const { force, repo } = options;
  if (repo !== undefined && !options.stamp)
    throw new AirlockError("USAGE", "--repo is only recorded in a stamp.", { hint: "Add --stamp." });
  const { code, stamp } = options.stamp
    ? await (await import("@/cli/source/build-stamped")).buildStamped({ source, output, force, repo })
    : {
        ...(await buildContract({ source, output, force, onProgress: (step) => tell([step]) })),
        stamp: null,
      };
  const checksum = await sha256Hex(code);
  const stamped = stamp && {
    stamp: {
      repository: stamp.repository,
      commit: stamp.commit,
      entry: stamp.entry,
      versions: stamp.versions,
    },
  };
  answer(options, { output, checksum, size: code.length, ...stamped }, [
    { text: output, style: "bold" },
    ...rows(
      ...checksumRows("SHA-256", checksum),
      ["Size", formatBytes(code.length)],
      ["Repository", stamp?.repository],
      ["Commit", stamp?.commit],
    ),
  ]);
  return EXIT.ok;
}
