import { fromHex } from "@/lib/near/bytes";
import { HEADER, SECTION } from "./read-module";
import { Writer } from "./writer";

const FUNCTIONS = 2000;

/** One of each kind of instruction that the checker tells apart. */
const BODY = fromHex(
  [
    "02 017f 017e", // an i32 and an i64 local
    "02 7f 03 40 2000 280200 41ff01 6a 2200 0d00 0b 2300 0b", // a block around a loop with a load
    "04 40 1000 0f 05 4100 110100 1a 0b", // if, call, return, else, call_indirect with a result
    "02 40 2000 0e010000 0b 02 40 0c00 00 0b", // br_table, br, unreachable
    "440000000000000000 9f 1a 4300000000 1a", // floats
    "3f00 4100 4100 fc0a0000 0b", // memory.size, memory.copy
  ]
    .join("")
    .replaceAll(" ", ""),
);

/** A valid module to check while someone picks a file, so that the checker is compiled by the time they have. */
export function practiceModule(): Uint8Array {
  const out = new Writer().bytes(HEADER);
  const section = (id: number, item: string, count = 1): Writer =>
    out.section(id, Array<Uint8Array>(count).fill(fromHex(item)), (bytes) => out.bytes(bytes));
  out.section(SECTION.type, [fromHex("600000"), fromHex("6000017f")], (bytes) => out.bytes(bytes));
  section(SECTION.function, "00", FUNCTIONS);
  section(SECTION.table, "700001");
  section(SECTION.memory, "0001");
  section(SECTION.global, "7f0041000b");
  out.section(SECTION.code, Array<Uint8Array>(FUNCTIONS).fill(BODY), (body) =>
    out.u32(body.length).bytes(body),
  );
  return out.finish();
}
