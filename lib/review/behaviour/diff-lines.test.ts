import { expect, test } from "vitest";
import { diffLines } from "./diff-lines";

const numbered = (length: number, word: string) => Array.from({ length }, (_, line) => `${word} ${line}`);

test("a diff shows the change with its context, and counts the rest", () => {
  const before = numbered(40, "line");
  const lines = diffLines(before.join("\n"), before.with(20, "new\u001b").join("\n"));
  expect(lines.map(({ kind, text }) => `${kind}: ${text}`)).toEqual([
    "gap: 17 more lines",
    ...before.slice(17, 20).map((line) => `same: ${line}`),
    "removed: line 20",
    "added: new⟨U+001B⟩",
    ...before.slice(21, 24).map((line) => `same: ${line}`),
    "gap: 16 more lines",
  ]);
});

test("two long answers with nothing in common give a bounded diff that shows both", () => {
  const lines = diffLines(numbered(5000, "old").join("\n"), numbered(5000, "new").join("\n"));
  expect(lines.length).toBeLessThan(302);
  expect(new Set(lines.map(({ kind }) => kind))).toEqual(new Set(["removed", "added", "gap"]));
});
