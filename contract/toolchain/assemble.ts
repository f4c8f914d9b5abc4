import { Cursor } from "@/lib/wasm/cursor";
import { OP } from "@/lib/wasm/opcodes";
import { readModule, SECTION, type WasmModule } from "@/lib/wasm/read-module";
import { Writer } from "@/lib/wasm/writer";
import { CALL } from "./engine";
import { exportedFunction, exportSection, replaceSections, sectionContent } from "./replace-sections";
import type { Snapshot } from "./snapshot";

const PAGE_BYTES = 65_536;
/** A segment's header is about 7 bytes, and a node sets each one up on every call. */
const SHORTEST_GAP = 8;
const NO_PARAMS_NO_RESULTS = Uint8Array.of(0x60, 0, 0);

export function appendToList(module: WasmModule, id: number, items: Uint8Array[]): Uint8Array {
  const list = new Cursor(sectionContent(module, id));
  const longer = new Writer().u32(list.u32() + items.length).bytes(list.rest());
  for (const item of items) longer.bytes(item);
  return longer.finish();
}

/** The memory as data segments, without its longer runs of zeros. */
function dataSection(memory: Uint8Array): Uint8Array {
  const segments = new Writer(memory.length);
  let count = 0;
  for (let start = 0; start < memory.length; start++) {
    if (memory[start] === 0) continue;
    let end = start + 1;
    for (let next = end; next < memory.length && next - end < SHORTEST_GAP; next++) {
      if (memory[next] !== 0) end = next + 1;
    }
    segments.byte(0).byte(OP.i32Const).signed(start).byte(OP.end);
    segments.u32(end - start).bytes(memory, start, end);
    count++;
    start = end;
  }
  return new Writer().u32(count).bytes(segments.finish()).finish();
}

function methodBody(exportIndex: number, call: number): Uint8Array {
  const noLocals = new Writer().u32(0);
  const body = noLocals.byte(OP.i32Const).signed(exportIndex).byte(OP.call).u32(call).byte(OP.end).finish();
  return new Writer().u32(body.length).bytes(body).finish();
}

/** The engine, with the snapshot as its memory and one exported function for each method. */
export function assembleContract(runner: Uint8Array, { memory, methods }: Snapshot): Uint8Array {
  const engine = readModule(runner);
  const call = exportedFunction(engine, CALL);
  const methodType = new Writer().u32(engine.types.length).finish();
  const indices = [...methods.values()];
  return replaceSections(engine, {
    [SECTION.type]: appendToList(engine, SECTION.type, [NO_PARAMS_NO_RESULTS]),
    [SECTION.function]: appendToList(
      engine,
      SECTION.function,
      indices.map(() => methodType),
    ),
    [SECTION.memory]: new Writer()
      .u32(1)
      .byte(0)
      .u32(memory.length / PAGE_BYTES)
      .finish(),
    [SECTION.export]: exportSection(
      [...methods.keys()].map((name, i) => [name, engine.functions.length + i]),
    ),
    [SECTION.code]: appendToList(
      engine,
      SECTION.code,
      indices.map((index) => methodBody(index, call)),
    ),
    [SECTION.data]: dataSection(memory),
  });
}
