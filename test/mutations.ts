import fc from "fast-check";

/** Copies of `original` with a few bytes replaced, inserted or removed, or with a number made huge. */
export function mutationsOf(original: Uint8Array): fc.Arbitrary<Uint8Array> {
  const byte = fc.nat(255).map((value) => [value]);
  const edit = fc.record({
    at: fc.noBias(fc.nat(original.length - 1)),
    change: fc.oneof(
      { weight: 6, arbitrary: fc.record({ remove: fc.constant(1), insert: byte }) },
      fc.record({ remove: fc.nat(original.length), insert: fc.array(fc.nat(255), { maxLength: 4 }) }),
      fc.constant({ remove: 5, insert: [0xff, 0xff, 0xff, 0xff, 0x0f] }),
    ),
  });
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const bytes = [...original];
    for (const { at, change } of edits) bytes.splice(at, change.remove, ...change.insert);
    return Uint8Array.from(bytes);
  });
}
