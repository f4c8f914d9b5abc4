import { buildContract, defaultOutput } from "@/contract/toolchain/build-contract";
import { formatBytes } from "@/lib/near/units";
import { EXIT, type ExitCode } from "../exit-codes";
import { checksumRows, rows } from "../layout";
import { answer, tell } from "../terminal";

export interface BuildOptions {
  output?: string;
  force?: boolean;
  json?: boolean;
}

export async function build(
  source: string,
  given: string | undefined,
  options: BuildOptions,
): Promise<ExitCode> {
  const output = given ?? options.output ?? defaultOutput(source);
  const { code, checksum } = await buildContract({
    source,
    output,
    force: options.force,
    onProgress: (step) => tell([step]),
  });
  answer(options, { output, checksum, size: code.length }, [
    { text: output, style: "bold" },
    ...rows(...checksumRows("SHA-256", checksum), ["Size", formatBytes(code.length)]),
  ]);
  return EXIT.ok;
}
