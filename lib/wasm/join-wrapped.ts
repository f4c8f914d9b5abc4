import { readDigest } from "./read-digest";

interface Piece {
  text: string;
  column: number;
}

const PIECE = /[A-Za-z\d+/]+=?/g;
const MAX_LINES = 6;
/** Narrower columns of hex are lists of something else, such as commits. */
const LEAST_CELL = 12;
/** What a window or a mail program puts at the ends of a line. */
const MARGIN = /^[\s|>]*$/;

function piecesOf(line = ""): Piece[] {
  return [...line.matchAll(PIECE)].map(({ 0: text, index }) => ({ text, column: index }));
}

/** Words in a row can add up to 32 bytes of base58 too, but lack its mixture. */
function looksRandom(text: string): boolean {
  return /^(?:0x)?[\da-f]+$/i.test(text) || [/\d/, /[a-z]/, /[A-Z]/].every((kind) => kind.test(text));
}

const endsLine = (line: string, { text, column }: Piece): boolean =>
  MARGIN.test(line.slice(column + text.length));

/** The pieces on the next lines that make `first` a whole digest, if each is where `next` looks. */
function complete(first: Piece, next: (below: number, last: Piece) => Piece | undefined): Piece[] | null {
  const rest: Piece[] = [];
  let text = first.text;
  while (rest.length < MAX_LINES && text.length < 66) {
    const piece = next(rest.length + 1, rest.at(-1) ?? first);
    if (!piece) break;
    rest.push(piece);
    text += piece.text;
    if (text.length >= 43 && readDigest(text) && looksRandom(text)) return rest;
  }
  return null;
}

/** Mends checksums that ran over the end of a line, or of a table's cell. */
export function joinWrapped(given: string[]): string[] {
  const lines = [...given];
  const width = lines.reduce((most, line) => Math.max(most, line.length), 0);
  const namesSha256 = lines.some((line) => /sha-?256/i.test(line));

  /** The line ended, and the next begins with the rest. The lines become one, so that a file's name follows. */
  function joinLines(at: number): boolean {
    const line = lines[at] ?? "";
    const first = piecesOf(line.slice(-200)).at(-1);
    if (!first) return false;
    first.column += Math.max(0, line.length - 200);
    // Base58 that lacks only its last character can be read as well, so there the window's width decides.
    if (readDigest(first.text) && line.length < width) return false;
    const rest = complete(first, (below, last) => {
      const [piece] = piecesOf(lines[at + below]?.slice(0, 200));
      const begins = piece && MARGIN.test(lines[at + below]?.slice(0, piece.column) ?? "");
      return begins && endsLine(lines[at + below - 1] ?? "", last) ? piece : undefined;
    });
    const last = rest?.at(-1);
    if (!rest || !last) return false;
    const whole = [first, ...rest].map(({ text }) => text).join("");
    const after = lines[at + rest.length]?.slice(last.column + last.text.length);
    lines.splice(at, rest.length + 1, line.slice(0, first.column) + whole + after);
    return true;
  }

  /** The rest stands right below it. From the right, so that the columns to its left stay where they are. */
  function joinCells(at: number): void {
    for (const first of piecesOf(lines[at]).reverse()) {
      const { length } = first.text;
      // Two MD5 sums, one below the other, would add up too.
      if (length < LEAST_CELL || readDigest(first.text) || (length === 32 && !namesSha256)) continue;
      const rest = complete(first, (below, last) =>
        last.text.length === length
          ? piecesOf(lines[at + below]?.slice(0, 400)).find(
              ({ column, text }) => column === first.column && text.length <= length,
            )
          : undefined,
      );
      for (const [below, piece] of (rest ? [first, ...rest] : []).entries()) {
        const line = lines[at + below] ?? "";
        const put =
          below === 0
            ? [first, ...(rest ?? [])].map(({ text }) => text).join("")
            : " ".repeat(piece.text.length);
        lines[at + below] = line.slice(0, piece.column) + put + line.slice(piece.column + piece.text.length);
      }
    }
  }

  for (let at = 0; at < lines.length - 1; at++) {
    if (!joinLines(at) && (lines[at]?.length ?? 0) <= 400) joinCells(at);
  }
  return lines;
}
