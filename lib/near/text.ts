// A joiner or a presentation selector inside an emoji hides nothing, so those stay.
const HIDDEN =
  /(\p{Extended_Pictographic}\p{Emoji_Modifier}?\ufe0f?(?:\u200d(?=\p{Extended_Pictographic}))?)|\r\n|(?![\n\t])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

function nameCharacter(character: string): string {
  return `⟨U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}⟩`;
}

/**
 * Untrusted text made safe to read: controls, terminal escapes, direction overrides and invisible characters
 * are spelled out as ⟨U+202E⟩, and what is over `maxLength` is cut. Line breaks and tabs stay.
 */
export function revealText(text: string, maxLength = 2000): string {
  const kept = text.length > maxLength ? text.slice(0, maxLength).replace(/[\ud800-\udbff]$/, "") : text;
  const revealed = kept.replace(HIDDEN, (match, emoji?: string) =>
    match === "\r\n" ? "\n" : (emoji ?? nameCharacter(match)),
  );
  return kept.length < text.length ? `${revealed}…` : revealed;
}

/** `revealText` for a place where a line break could pass for the next line of output. */
export function revealLine(text: string, maxLength = 200): string {
  return revealText(text, maxLength).replace(/[\n\t]/g, nameCharacter);
}

/** The address to link to, or null unless it is plain http(s). A user name could pass for the host. */
export function httpUrl(text: string): string | null {
  const trimmed = text.trim();
  if (trimmed.length > 2000 || !/^https?:\/\/\S+$/i.test(trimmed) || revealText(trimmed) !== trimmed)
    return null;
  try {
    const url = new URL(trimmed);
    return url.username || url.password ? null : url.href;
  } catch {
    return null;
  }
}
