import type { ReactNode } from "react";
import { hexToBase58 } from "@/lib/near/bytes";
import { CopyButton } from "./copy-button";

function pieces(text: string, length: number): { start: number; piece: string }[] {
  return Array.from({ length: Math.ceil(text.length / length) }, (_, at) => ({
    start: at * length,
    piece: text.slice(at * length, (at + 1) * length),
  }));
}

/**
 * Groups of eight, which wrap by halves so that two checksums line up. The gaps are margins, so that selecting
 * the text gives the checksum with no spaces in it.
 */
function Grouped({ text, label }: { text: string; label: string }): ReactNode {
  return (
    <span className="block">
      <code className="font-mono text-[12.5px] leading-6">
        {pieces(text, 32).map((half) => (
          <span key={half.start} className="inline-block">
            {pieces(half.piece, 8).map(({ start, piece }) => (
              <span key={start} className="mr-[0.6ch] inline-block">
                {piece}
              </span>
            ))}
          </span>
        ))}
      </code>
      <CopyButton text={text} what={`the checksum in ${label}`} />
    </span>
  );
}

/** A whole SHA-256, given in hex. `base58` adds the spelling that explorers and near-cli use. */
export function Checksum({ value, base58 = false }: { value: string; base58?: boolean }): ReactNode {
  if (!base58) return <Grouped text={value} label="hex" />;
  return (
    <span className="grid items-baseline gap-x-2 sm:grid-cols-[auto_1fr]">
      <span className="text-muted text-xs">hex</span>
      <Grouped text={value} label="hex" />
      <span className="text-muted text-xs">base58</span>
      <Grouped text={hexToBase58(value)} label="base58" />
    </span>
  );
}

/** For lists only: where someone decides, the checksum is shown whole. */
export function ShortChecksum({ value }: { value: string }): ReactNode {
  return (
    <code title={value} className="font-mono text-xs">
      {value.slice(0, 12)}…
    </code>
  );
}
