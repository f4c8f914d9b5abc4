import { appendToList } from "@/contract/toolchain/assemble";
import { exportSection, replaceSections } from "@/contract/toolchain/replace-sections";
import { utf8Decode, utf8Encode } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { askBinary } from "@/lib/review/metadata";
import { type Stamp, stampBuildInfo } from "@/lib/review/source/recipe";
import { METADATA_METHOD, parseSourceMetadata } from "@/lib/review/source-metadata";
import { OP } from "@/lib/wasm/opcodes";
import { readModule, SECTION, type WasmModule } from "@/lib/wasm/read-module";
import { Writer } from "@/lib/wasm/writer";

const NEP330 = { standard: "nep330", version: "1.3.0" };
/** The far end of the engine's stack, which holds nothing between calls. */
const TEXT_AT = 1024;

/** What the author's own view says, so that the stamp loses none of it. */
function ownMetadata({ code, exports }: WasmModule): object {
  if (!exports.some(({ name }) => name === METADATA_METHOD)) return {};
  const own = askBinary(code, METADATA_METHOD, (bytes): object => {
    parseSourceMetadata(bytes);
    return JSON.parse(utf8Decode(bytes));
  });
  if (own.ok) return own.value;
  throw new AirlockError("BAD_METADATA", `The contract's ${own.why}`, {
    hint: "Export it as a plain function that answers without any state, or remove it.",
  });
}

/** Adds a view that returns fixed bytes without starting the engine, in place of any method of that name. */
function withView(module: WasmModule, name: string, answer: Uint8Array): Uint8Array {
  const valueReturn = module.imports.findIndex((entry) => entry.name === "value_return");
  const type = module.types.findIndex(({ params, results }) => params.length + results.length === 0);
  const noLocals = new Writer().u32(0);
  const body = noLocals.byte(OP.i64Const).signed(answer.length).byte(OP.i64Const).signed(TEXT_AT);
  const instructions = body.byte(OP.call).u32(valueReturn).byte(OP.end).finish();
  const segment = new Writer().byte(0).byte(OP.i32Const).signed(TEXT_AT).byte(OP.end);
  const others = module.exports.filter((entry) => entry.kind === "function" && entry.name !== name);
  const append = (id: number, item: Writer): Uint8Array => appendToList(module, id, [item.finish()]);
  return replaceSections(module, {
    [SECTION.function]: append(SECTION.function, new Writer().u32(type)),
    [SECTION.export]: exportSection([
      ...others.map((entry): [string, number] => [entry.name, entry.index]),
      [name, module.functions.length],
    ]),
    [SECTION.code]: append(SECTION.code, new Writer().u32(instructions.length).bytes(instructions)),
    [SECTION.data]: append(SECTION.data, segment.u32(answer.length).bytes(answer)),
  });
}

/** A finished build, with the stamp as the `build_info` of its NEP-330 metadata. */
export function applyStamp(code: Uint8Array, stamp: Stamp): Uint8Array {
  const module = readModule(code);
  const own = ownMetadata(module);
  const listed = field(own, "standards");
  const standards = (Array.isArray(listed) ? listed : []).filter(
    (entry) => field(entry, "standard") !== "nep330",
  );
  const metadata = {
    ...own,
    version: field(own, "version") ?? stamp.commit,
    link: field(own, "link") ?? (stamp.repository || null),
    standards: [NEP330, ...standards],
    build_info: stampBuildInfo(stamp),
  };
  return withView(module, METADATA_METHOD, utf8Encode(JSON.stringify(metadata)));
}
