import fc from "fast-check";
import { expect, test } from "vitest";
import { isAccountId, parseAccountId } from "./account-id";
import { httpUrl, revealLine, revealText } from "./text";

test("what could hide or reorder text is spelled out, and ordinary text is left alone", () => {
  expect(revealText("a\u202eb\u200b\u001b[2J\r\u{e0041}\u3164")).toBe(
    "a⟨U+202E⟩b⟨U+200B⟩⟨U+001B⟩[2J⟨U+000D⟩⟨U+E0041⟩⟨U+3164⟩",
  );
  for (const text of ["héllo\n\t世界 שלום", "👩🏽‍💻 ❤️"]) expect(revealText(text)).toBe(text);
  expect(revealLine("ok\nAccepted")).toBe("ok⟨U+000A⟩Accepted");
  expect(revealText("ab😀", 3)).toBe("ab…");
});

test("no text keeps a control or a direction override", () => {
  const hides = (text) => /(?![\n\t])[\p{Cc}\p{Bidi_Control}]/u.test(revealText(text));
  fc.assert(
    fc.property(
      fc.string({
        unit: fc.oneof(fc.constantFrom("\u202e", "\r", "\n", "❤", "\u200d"), fc.string({ unit: "binary" })),
      }),
      (text) => !hides(text),
    ),
    { seed: 1 },
  );
});

test("only plain http(s) addresses become links", () => {
  expect(httpUrl(" https://example.org/a?b#c ")).toBe("https://example.org/a?b#c");
  const others = [
    "javascript:alert(1)",
    "data:text/html,x",
    "//example.org",
    "https://good.org@evil.org",
    "https://a.org/\u202e",
    "https://",
  ];
  expect(others.filter(httpUrl)).toEqual([]);
});

test("account ids follow NEAR's rule, and typing is forgiven", () => {
  expect(["aa", "a-b_c.near", "f".repeat(64)].every(isAccountId)).toBe(true);
  expect(["a", "a..b", "-a", "a.", "A.near", "f".repeat(65), "a b"].filter(isAccountId)).toEqual([]);
  expect(parseAccountId(' "@App.NEAR" ')).toBe("app.near");
  // The Kelvin sign lower-cases to a Latin k.
  expect(() => parseAccountId("\u212a.near")).toThrow(/not a NEAR account id/);
});
