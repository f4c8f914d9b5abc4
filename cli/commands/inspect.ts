import { AirlockError, hasCode, toProblem } from "@/lib/near/error";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { formatBytes } from "@/lib/near/units";
import { compareBinaries, describeBinary } from "@/lib/review/describe-binary";
import type { Binary } from "@/lib/review/model";
import { sha256Hex } from "@/lib/wasm/checksum";
import { readWasm } from "@/lib/wasm/intake";
import { findOversize } from "@/lib/wasm/oversize";
import { EXIT, type ExitCode } from "../exit-codes";
import { readBytes } from "../files";
import { checksumRows, names, rows, section } from "../layout";
import { changeLines, claimRows } from "../show-code";
import { answer, type Line, tell } from "../terminal";

interface Inspected {
  /** Null where the file is no WASM at all. */
  binary: Binary | null;
  record: { valid: boolean };
  lines: Line[];
}

function describe(file: string, binary: Binary): Inspected {
  const { inspection, metadata } = binary;
  const { checksum, size, methods, powers, unknownHostFunctions, toolchain, problems, valid } = inspection;
  const oversize = findOversize(size, DEFAULT_RUNTIME_CONFIG.wasm_config.limit_config.max_transaction_size);
  const lines: Line[] = [
    { text: file, style: "bold" },
    ...rows(
      ...checksumRows("SHA-256", checksum),
      ["Size", formatBytes(size)],
      ["Language", toolchain?.language],
      ["Methods", names(methods) || "none"],
      [
        "Can",
        toolchain?.language === "JavaScript"
          ? "not told by the binary: a JavaScript contract imports every host function"
          : names(powers),
      ],
      ["Unknown imports", names(unknownHostFunctions)],
      ...claimRows(binary),
      ["Valid", valid && "yes: it keeps NEAR's rules and limits for a contract"],
    ),
    ...problems.flatMap(({ message, hint }): Line[] => [
      { text: `  NOT VALID: ${message}`, style: "red" },
      hint && `  ${hint}`,
    ]),
    oversize && { text: `  TOO LARGE: ${oversize.message}`, style: "yellow" },
    oversize && `  ${oversize.hint}`,
  ];
  const record = { ...inspection, metadata, fitsTransaction: oversize === null };
  return { binary, record, lines };
}

/** A file that is something else is an answer here, not an error: it is not valid, and this says why. */
async function inspectFile(file: string): Promise<Inspected> {
  let bytes: Uint8Array | null = null;
  try {
    bytes = await readBytes(file);
    const { code, note } = readWasm(bytes);
    tell([note]);
    return describe(file, await describeBinary(code));
  } catch (error) {
    if (!(error instanceof AirlockError) || hasCode(error, "CANNOT_READ")) throw error;
    const problem = toProblem(error);
    const checksum = bytes && (await sha256Hex(bytes));
    const record = { valid: false, checksum, size: bytes?.length ?? null, methods: [], problems: [problem] };
    const lines: Line[] = [
      { text: file, style: "bold" },
      { text: `  NOT VALID: ${problem.message}`, style: "red" },
      problem.hint && `  ${problem.hint}`,
    ];
    return { binary: null, record, lines };
  }
}

export async function inspect(
  file: string,
  otherFile: string | undefined,
  options: { json?: boolean },
): Promise<ExitCode> {
  const first = await inspectFile(file);
  if (otherFile === undefined) {
    answer(options, first.record, first.lines);
    return first.record.valid ? EXIT.ok : EXIT.no;
  }
  const other = await inspectFile(otherFile);
  const changes =
    first.binary && other.binary && compareBinaries(first.binary, other.binary, DEFAULT_RUNTIME_CONFIG);
  answer(options, { ...first.record, other: other.record, comparison: changes?.comparison ?? null }, [
    ...[...first.lines, "", ...other.lines],
    ...section(`From ${file} to ${otherFile}`, changes ? changeLines(changes) : []),
  ]);
  return first.record.valid && other.record.valid ? EXIT.ok : EXIT.no;
}
