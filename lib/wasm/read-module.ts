import { Cursor } from "./cursor";
import type { Signature, ValueType } from "./model";
import { malformed, Refusal, unsupported } from "./refusal";
import { readConstant, readDataSegment, readElementSegment } from "./segments";

export const HEADER = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

export const SECTION = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  code: 10,
  data: 11,
  dataCount: 12,
  tag: 13,
} as const;

export const KINDS = ["function", "table", "memory", "global"] as const;
export type Kind = (typeof KINDS)[number];

export interface Range {
  start: number;
  end: number;
}

interface Table {
  type: ValueType;
  initial: number;
  max: number | null;
}

/** A module's structure. Function bodies stay unread. */
export interface WasmModule {
  code: Uint8Array;
  /** Where each section's content lies, by id; custom sections are left out. */
  sections: Map<number, Range>;
  types: Signature[];
  imports: { module: string; name: string; kind: Kind }[];
  /** The signature of every function, imported ones first. */
  functions: Signature[];
  tables: Table[];
  globals: ValueType[];
  exports: { name: string; kind: Kind; index: number }[];
  start: number | null;
  bodies: Range[];
}

/** Throws a Refusal for what it cannot read. It checks no types: `checkModule` does. */
export function readModule(code: Uint8Array): WasmModule {
  if (HEADER.some((byte, index) => code[index] !== byte)) {
    const isComponent = code[1] === HEADER[1] && code[6] === 1;
    throw isComponent ? unsupported("the component model") : malformed("it lacks the WebAssembly header");
  }
  const module: WasmModule = {
    code,
    sections: new Map(),
    types: [],
    imports: [],
    functions: [],
    tables: [],
    globals: [],
    exports: [],
    start: null,
    bodies: [],
  };
  const file = new Cursor(code, HEADER.length);
  while (!file.done) {
    const id = file.byte();
    const section = file.sized();
    if (module.sections.has(id)) throw malformed(`it has section ${id} twice`);
    if (id !== SECTION.custom) module.sections.set(id, rangeOf(section));
    readSection(id, section, module);
  }
  return module;
}

/** Null where `readModule` refuses. */
export function tryReadModule(code: Uint8Array): WasmModule | null {
  try {
    return readModule(code);
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

function readSection(id: number, section: Cursor, module: WasmModule): void {
  switch (id) {
    case SECTION.type:
      module.types = section.list(readSignature);
      break;
    case SECTION.import:
      module.imports = section.list(() => readImport(section, module));
      break;
    case SECTION.function:
      section.list(() => module.functions.push(readTypeUse(section, module)));
      break;
    case SECTION.table:
      module.tables = section.list(readTable);
      break;
    case SECTION.memory:
      if (section.list(readSize).length > 1) throw unsupported("several memories");
      break;
    case SECTION.global:
      module.globals = section.list(() => {
        const type = readGlobalType(section);
        readConstant(section);
        return type;
      });
      break;
    case SECTION.export:
      module.exports = section.list(() => ({
        name: section.name(),
        kind: readKind(section),
        index: section.u32(),
      }));
      break;
    case SECTION.start:
      module.start = section.u32();
      break;
    case SECTION.element:
      section.list(readElementSegment);
      break;
    case SECTION.code:
      module.bodies = section.list(() => rangeOf(section.sized()));
      break;
    case SECTION.data:
      section.list(readDataSegment);
      break;
    case SECTION.tag:
      throw unsupported("exception handling");
    default:
      if (id > SECTION.tag) throw malformed(`it has an unknown section, number ${id}`);
  }
}

function rangeOf(cursor: Cursor): Range {
  return { start: cursor.offset, end: cursor.end };
}

function readSignature(cursor: Cursor): Signature {
  if (cursor.byte() !== 0x60) throw unsupported("garbage-collected types");
  return { params: cursor.list(() => cursor.valueType()), results: cursor.list(() => cursor.valueType()) };
}

export function readTypeUse(cursor: Cursor, module: WasmModule): Signature {
  const signature = module.types[cursor.u32()];
  if (!signature) throw malformed(`the type named before byte ${cursor.offset} does not exist`);
  return signature;
}

function readKind(cursor: Cursor): Kind {
  const byte = cursor.byte();
  const kind = KINDS[byte];
  if (kind) return kind;
  throw byte === KINDS.length ? unsupported("exception handling") : malformed(`${byte} is no kind of export`);
}

function readImport(cursor: Cursor, module: WasmModule): WasmModule["imports"][number] {
  const entry = { module: cursor.name(), name: cursor.name(), kind: readKind(cursor) };
  if (entry.kind === "function") module.functions.push(readTypeUse(cursor, module));
  else if (entry.kind === "table") readTable(cursor);
  else if (entry.kind === "memory") readSize(cursor);
  else readGlobalType(cursor);
  return entry;
}

function readTable(cursor: Cursor): Table {
  return { type: cursor.valueType(), ...readSize(cursor) };
}

function readSize(cursor: Cursor): { initial: number; max: number | null } {
  const flags = cursor.byte();
  if (flags > 1) throw unsupported(flags & 2 ? "threads" : "64-bit or custom-sized memory");
  return { initial: cursor.u32(), max: flags ? cursor.u32() : null };
}

function readGlobalType(cursor: Cursor): ValueType {
  const type = cursor.valueType();
  if (cursor.byte() > 1) throw unsupported("threads");
  return type;
}
