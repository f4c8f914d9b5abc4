import { revealLine, revealText } from "@/lib/near/text";

// GitHub and forums make links and mentions after they have undone Markdown's escapes, so a backslash protects
// nothing. Only code is left alone. Every word that is not plainly a word is therefore written as code.

const WORD = /^(?:\p{L}+(?:[-'’]\p{L}+)*|\d{1,6}(?:[,.]\d{1,6})*)$/u;
/** It would be linked as a commit. */
const HASH = /\b[\da-f]{7,}\b/i;
const PUNCTUATED = /^([("“]?)(.+?)([)"”]?[.,;:?]?)$/su;
const MAX_LINE = 4000;

function longestRunOfTicks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

export function codeSpan(text: string): string {
  const line = revealLine(text, MAX_LINE) || " ";
  const ticks = "`".repeat(longestRunOfTicks(line) + 1);
  const pad = /^[` ]|[` ]$/.test(line) ? " " : "";
  return ticks + pad + line + pad + ticks;
}

export function codeBlock(text: string, language = "text"): string {
  const shown = revealText(text, text.length);
  const fence = "`".repeat(Math.max(3, longestRunOfTicks(shown) + 1));
  return `${fence}${language}\n${shown}\n${fence}`;
}

/** Sentences that may quote the chain, as one line of Markdown that holds nothing but text and code. */
export function prose(text: string): string {
  const words = revealText(text, MAX_LINE).split(/\s+/).filter(Boolean);
  return words
    .map((word, index) => {
      const [, opening = "", core = word, closing = ""] = PUNCTUATED.exec(word) ?? [];
      const startsList = index === 0 && /^\d+[.)]$/.test(word);
      return WORD.test(core) && !HASH.test(core) && !startsList ? word : opening + codeSpan(core) + closing;
    })
    .join(" ");
}
