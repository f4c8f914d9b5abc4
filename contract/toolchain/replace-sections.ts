import { HEADER, KINDS, type WasmModule } from "@/lib/wasm/read-module";
import { Writer } from "@/lib/wasm/writer";

export function sectionContent(module: WasmModule, id: number): Uint8Array {
  const range = module.sections.get(id);
  if (!range) throw new Error(`The engine has no section ${id}.`);
  return module.code.subarray(range.start, range.end);
}

/** The module with new content for some of its sections, by id, and without its custom sections. */
export function replaceSections(module: WasmModule, contents: Record<number, Uint8Array>): Uint8Array {
  const file = new Writer(module.code.length).bytes(HEADER);
  for (const id of module.sections.keys()) {
    const content = contents[id] ?? sectionContent(module, id);
    file.byte(id).u32(content.length).bytes(content);
  }
  return file.finish().slice();
}

export function exportedFunction(module: WasmModule, name: string): number {
  const found = module.exports.find((entry) => entry.name === name);
  if (!found) throw new Error(`The engine does not export ${name}.`);
  return found.index;
}

/** Exports the memory, and these functions by name and index. */
export function exportSection(functions: [name: string, index: number][]): Uint8Array {
  const section = new Writer().u32(functions.length + 1);
  section.name("memory").byte(KINDS.indexOf("memory")).u32(0);
  for (const [name, index] of functions) section.name(name).byte(KINDS.indexOf("function")).u32(index);
  return section.finish();
}
