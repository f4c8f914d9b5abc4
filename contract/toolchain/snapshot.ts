import { utf8Decode, utf8Encode } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import type { Bundle } from "./bundle";
import { STACK_BYTES } from "./compile-engine";

/** A contract whose engine has started and whose top level has run. */
export interface Snapshot {
  memory: Uint8Array;
  /** For each method, the index that the engine's `call` takes. */
  methods: Map<string, number>;
  /** Why the library could not govern a contract with these exports. Null also where it is not used. */
  lockout: string | null;
}

/** The exports of engine/engine.c. */
interface Builder {
  memory: WebAssembly.Memory;
  build_allocate(size: number): number;
  build_result_size(): number;
  build_error(): number;
  build_compile(source: number, size: number, keepEval: boolean): number;
  build_evaluate(bytecode: number, size: number, keepEval: boolean): number;
  build_drop_normalize(): void;
  build_drop_properties(): void;
  build_method_name(index: number): number;
  build_check_exports(): number;
}

function refuseHostCall(name: string): never {
  throw new AirlockError("TOP_LEVEL_HOST_CALL", `The contract calls NEAR's ${name} as it loads.`, {
    hint: "The top level runs once, during the build. Move the call into a method.",
  });
}

function instantiate(module: WebAssembly.Module): Builder {
  const imports: Record<string, WebAssembly.ModuleImports> = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    imports[from] = { ...imports[from], [name]: () => refuseHostCall(name) };
  }
  return new WebAssembly.Instance(module, imports).exports as unknown as Builder;
}

function put(builder: Builder, bytes: Uint8Array): number {
  const address = builder.build_allocate(bytes.length);
  new Uint8Array(builder.memory.buffer).set(bytes, address);
  return address;
}

function result(builder: Builder, address: number): Uint8Array {
  return new Uint8Array(builder.memory.buffer, address, builder.build_result_size());
}

function lastError(builder: Builder): string {
  return utf8Decode(result(builder, builder.build_error())).trimEnd();
}

function scriptError(builder: Builder, what: string, hint: string): AirlockError {
  return new AirlockError("CONTRACT_DOES_NOT_LOAD", `${what}: ${lastError(builder)}`, { hint });
}

export function compileScript(module: WebAssembly.Module, { code, usesEval }: Bundle): Uint8Array {
  const builder = instantiate(module);
  const source = utf8Encode(`${code}\0`);
  const bytecode = builder.build_compile(put(builder, source), source.length, usesEval);
  if (bytecode) return result(builder, bytecode);
  throw scriptError(
    builder,
    "QuickJS cannot compile the contract",
    "It knows ES2020 and class fields, but no top-level await or static blocks.",
  );
}

/** Compiles in an instance of its own, so that the compiler's leftovers stay out of the snapshot. */
export function takeSnapshot(engine: Uint8Array, bundle: Bundle): Snapshot {
  const module = new WebAssembly.Module(engine as Uint8Array<ArrayBuffer>);
  const bytecode = compileScript(module, bundle);
  const builder = instantiate(module);
  const exportCount = builder.build_evaluate(put(builder, bytecode), bytecode.length, bundle.usesEval);
  if (exportCount < 0) {
    throw scriptError(
      builder,
      "The contract throws as it loads",
      "Fix the code that runs outside its methods.",
    );
  }
  if (!bundle.usesNormalize) builder.build_drop_normalize();
  if (!bundle.usesProperties) builder.build_drop_properties();
  const memory = new Uint8Array(builder.memory.buffer).slice().fill(0, 0, STACK_BYTES);
  const methods = new Map<string, number>();
  for (let index = 0; index < exportCount; index++) {
    const name = builder.build_method_name(index);
    if (name) methods.set(utf8Decode(result(builder, name)), index);
  }
  return { memory, methods, lockout: builder.build_check_exports() ? null : lastError(builder) };
}
