import type { Limits } from "@/lib/near/runtime-config";
import { revealLine } from "@/lib/near/text";
import type { WasmModule } from "./read-module";
import { limit, malformed, Refusal, unsupported } from "./refusal";
import { type FunctionScan, scanFunction } from "./scan-function";

type OnScan = (scan: FunctionScan) => void;

/**
 * Applies NEAR's preparation rules, and throws a Refusal for the first that the module breaks.
 * Scans go to `onScan` rather than into a result, since keeping them all is much of the cost.
 */
export function checkModule(module: WasmModule, limits: Limits, onScan?: OnScan): void {
  limit("TooManyTypes", module.types.length, limits.max_types_per_contract, "function types");
  if (module.types.some((type) => type.results.length > 1)) throw unsupported("multi-value results");
  checkImports(module);
  limit("TooManyTables", module.tables.length, limits.max_tables_per_contract, "tables");
  for (const { initial } of module.tables) {
    limit("TooManyTableElements", initial, limits.max_elements_per_contract_table, "entries in a table");
  }
  limit("TooManyGlobals", module.globals.length, limits.max_globals_per_contract, "globals");
  limit("TooManyFunctions", module.functions.length, limits.max_functions_number_per_contract, "functions");
  checkFunctions(module, limits, onScan);
  // With every newer feature refused above, the engine's rules are NEAR's. The meter relies on this too:
  // a valid module names no global beyond its own, so it cannot name the meter's.
  if (!WebAssembly.validate(module.code as BufferSource)) throw malformed("it fails validation");
}

function checkImports({ imports }: WasmModule): void {
  for (const { module, name, kind } of imports) {
    if (module === "env" && kind === "function") continue;
    throw new Refusal(
      module === "env" && kind === "memory" ? "Memory" : "Instantiate",
      `It imports the ${kind} ${revealLine(`${module}.${name}`, 120)}, and NEAR offers only functions from "env"`,
      "Build it for wasm32-unknown-unknown, without dependencies that need a browser or an operating system.",
    );
  }
}

function checkFunctions(module: WasmModule, limits: Limits, onScan?: OnScan): void {
  const maxLocals = Math.min(
    limits.max_locals_per_contract,
    Math.floor(module.code.length / (limits.min_contract_size_per_local ?? 0)),
  );
  const total = { locals: 0, params: 0, blocks: 0, bytes: 0 };
  for (const { start, end } of module.sections.values()) total.bytes += end - start;

  module.bodies.forEach((body, index) => {
    const signature = module.functions[module.imports.length + index];
    if (!signature) throw malformed("it has more bodies than functions");
    limit(
      "FunctionBodyTooLarge",
      body.end - body.start,
      limits.max_function_body_size,
      "bytes in a function",
    );
    const params = signature.params.length;
    total.params += params;
    limit("TooManyParamsPerFunction", params, limits.max_params_per_function, "parameters in a function");
    limit("TooManyParamsPerContract", total.params, limits.max_params_per_contract, "parameters in all");

    const scan = scanFunction(module, signature, body, (count) => {
      total.locals += count;
      limit("TooManyLocals", total.locals, maxLocals, "locals");
    });
    total.blocks += scan.blocks;
    total.bytes += meteringBytes(scan);
    const maxOperandBytes = limits.max_operand_stack_bytes_per_function;
    limit("OperandStackTooLarge", scan.operandBytes, maxOperandBytes, "bytes of operands in a function");
    limit("TooManyBlocksPerFunction", scan.blocks, limits.max_blocks_per_function, "blocks in a function");
    limit("TooManyBlocksPerContract", total.blocks, limits.max_blocks_per_contract, "blocks in all");
    limit("InstrumentedCodeTooLarge", total.bytes, limits.max_instrumented_code_size, "bytes, once metered,");
    onScan?.(scan);
  });
}

/** About what nearcore's own instrumentation adds to a function: constants and indices vary in length. */
function meteringBytes({ sites }: FunctionScan): number {
  let bytes = 82;
  for (const { kind, count } of sites) {
    if (kind === "run" || kind === "checkedRun") bytes += count === 1 ? 27 : 30;
    else if (kind === "linear") bytes += 63;
    else if (kind === "return") bytes += 21;
  }
  return bytes;
}
