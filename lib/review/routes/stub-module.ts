import { fromHex } from "@/lib/near/bytes";
import { HEADER, SECTION } from "@/lib/wasm/read-module";
import { Writer } from "@/lib/wasm/writer";

/** A contract of a few dozen bytes whose methods all do nothing. It stands in for code that is yet to be written. */
export function stubModule(methods: string[]): Uint8Array {
  const out = new Writer().bytes(HEADER);
  const one = (id: number, item: string): Writer =>
    out.section(id, [fromHex(item)], (bytes) => out.bytes(bytes));
  one(SECTION.type, "600000");
  one(SECTION.function, "00");
  one(SECTION.memory, "0001");
  out.section(SECTION.export, [...new Set(methods)], (name) => out.name(name).byte(0).byte(0));
  one(SECTION.code, "02000b");
  return out.finish();
}
