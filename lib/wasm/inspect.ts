import { type Problem, toProblem } from "@/lib/near/error";
import { DEFAULT_RUNTIME_CONFIG, type Limits } from "@/lib/near/runtime-config";
import { formatBytes } from "@/lib/near/units";
import { checkModule } from "./check-module";
import { sha256Hex } from "./checksum";
import { powersOf } from "./host-functions";
import { hasHostSignature, isHostFunction } from "./host-signatures";
import { methodsOf } from "./methods";
import { readModule, type WasmModule } from "./read-module";
import { Refusal } from "./refusal";
import { guessToolchain, type Toolchain } from "./toolchain";

/** What a binary's bytes say, without running it. Its names are untrusted text. */
export interface Inspection {
  /** It keeps NEAR's preparation rules and limits: `problems` is empty. */
  valid: boolean;
  checksum: string;
  size: number;
  methods: string[];
  hostFunctions: string[];
  /** Imports that no protocol known here offers. Unless a newer one does, every call fails to link. */
  unknownHostFunctions: string[];
  /** What the host functions let it do, worded to follow "can". */
  powers: string[];
  toolchain: Toolchain | null;
  problems: Problem[];
}

function findMistypedImports({ imports, functions }: WasmModule): Problem[] {
  const mistyped = imports.filter(({ name }, index) => {
    const signature = functions[index];
    return signature && isHostFunction(name) && !hasHostSignature({ name, signature });
  });
  if (mistyped.length === 0) return [];
  const names = [...new Set(mistyped.map(({ name }) => name))].join(", ");
  return [
    {
      code: "NOT_RUNNABLE",
      message: `It imports ${names} with other types than NEAR's, so every call fails to link.`,
      hint: "Declare host functions as near-sys does, or build it with a current SDK.",
    },
  ];
}

/** Never throws for bad code: what is wrong with it goes in `problems`. */
export async function inspectWasm(
  code: Uint8Array,
  limits: Limits = DEFAULT_RUNTIME_CONFIG.wasm_config.limit_config,
): Promise<Inspection> {
  const checksum = sha256Hex(code);
  const problems: Problem[] = [];
  if (code.length > limits.max_contract_size) {
    problems.push({
      code: "CONTRACT_TOO_LARGE",
      message: `At ${formatBytes(code.length)} it is over NEAR's limit of ${formatBytes(limits.max_contract_size)} for a contract.`,
      hint: "Build it in release mode, strip it and run wasm-opt on it.",
    });
  }

  let module: WasmModule | null = null;
  try {
    module = readModule(code);
    checkModule(module, limits);
    problems.push(...findMistypedImports(module));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(toProblem(error));
  }

  const imports =
    module?.imports.filter((entry) => entry.module === "env" && entry.kind === "function") ?? [];
  const hostFunctions = [...new Set(imports.map(({ name }) => name))].sort();
  return {
    valid: problems.length === 0,
    checksum: await checksum,
    size: code.length,
    methods: module ? methodsOf(module) : [],
    hostFunctions,
    unknownHostFunctions: hostFunctions.filter((name) => !isHostFunction(name)),
    powers: powersOf(hostFunctions),
    toolchain: module && guessToolchain(module),
    problems,
  };
}
