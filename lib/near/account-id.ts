import { AirlockError } from "./error";
import { revealLine } from "./text";

export function isAccountId(text: string): boolean {
  return text.length >= 2 && text.length <= 64 && /^[a-z\d]+(?:[-_.][a-z\d]+)*$/.test(text);
}

/** An account id as someone typed it: spaces, quotes, a leading @ and upper case are forgiven. */
export function parseAccountId(text: string): string {
  const accountId = text
    .trim()
    .replace(/^["'`“‘@]+|["'`”’]+$/g, "")
    .replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  if (isAccountId(accountId)) return accountId;
  throw new AirlockError("INVALID_ACCOUNT_ID", `"${revealLine(text, 80)}" is not a NEAR account id.`, {
    hint: "An account id has 2 to 64 letters and digits, joined by single dots, dashes or underscores, such as app.example.near.",
  });
}

/** Several, apart by spaces, lines, commas or semicolons. A repeated one counts once. */
export function parseAccountIds(text: string): string[] {
  const words = text.split(/[\s,;]+/).filter(Boolean);
  return [...new Set(words.map(parseAccountId))];
}
