import { CircleCheck, OctagonX } from "lucide-react";
import { type ReactNode, useEffectEvent, useLayoutEffect } from "react";
import { Checksum } from "@/components/ui/checksum";
import { Fact, Facts } from "@/components/ui/facts";
import { Name } from "@/components/ui/text";
import { TONES } from "@/components/ui/tone";
import { type ChecksumEntry, matchChecksum } from "@/lib/wasm/parse-checksum";
import { type NamedReference, useReferenceInput } from "./use-reference-input";

export interface CompareResult {
  outcome: "none" | "match" | "mismatch";
  /** The dropped build, when it is the one that matches. */
  code?: Uint8Array;
}

interface Props {
  /** In hex. */
  expected: string;
  onResult?: (result: CompareResult) => void;
}

const MAX_LISTED = 5;

/** Compares someone's own build or checksum with `expected`. No verdict is stored, so none can go stale. */
export function ChecksumCompare({ expected, onResult }: Props): ReactNode {
  const { reference, input } = useReferenceInput("Your own build");
  const match = reference && matchChecksum(reference.entries, expected);
  const outcome = match ? "match" : reference ? "mismatch" : "none";
  const code = match ? reference.code : undefined;

  const report = useEffectEvent((result: CompareResult) => onResult?.(result));
  // Before the browser paints, so that no frame offers to sign on an earlier result.
  useLayoutEffect(() => {
    report({ outcome, code });
  }, [outcome, code]);

  return (
    <div className="flex flex-col gap-3">
      {input}
      <div role="status" className="empty:sr-only">
        {reference && <Verdict reference={reference} match={match} expected={expected} />}
      </div>
    </div>
  );
}

interface VerdictProps {
  reference: NamedReference;
  match: ChecksumEntry | null;
  expected: string;
}

function Verdict({ reference, match, expected }: VerdictProps): ReactNode {
  const { entries, fileName, code, note } = reference;
  const { surface, text } = TONES[match ? "good" : "bad"];
  const Icon = match ? CircleCheck : OctagonX;
  const source = fileName ? <Name>{fileName}</Name> : "what you pasted";
  return (
    <div className={`flex flex-col gap-2 rounded-md border p-3 ${surface}`}>
      <p className={`flex items-center gap-2 font-semibold text-base ${text}`}>
        <Icon className="size-5 shrink-0" aria-hidden />
        {match ? "Checksums match" : "Mismatch: this is different code"}
      </p>
      {match ? (
        <p>
          {code ? <>{source} is this code, byte for byte.</> : <>The whole checksum is in {source}</>}
          {!code &&
            (match.name ? (
              <>
                , on the line for <Name>{match.name}</Name>.
              </>
            ) : (
              "."
            ))}
          {entries.length > 1 &&
            ` It lists ${entries.length} checksums: make sure that this is the one you mean.`}
        </p>
      ) : (
        <>
          <p>
            {code ? <>{source} has another checksum.</> : <>The checksum is not in {source}.</>} Find out why
            before you rely on this code: the same source gives other bytes with another compiler or other
            flags.
          </p>
          <Facts>
            <Fact label="Expected">
              <Checksum value={expected} />
            </Fact>
            <Fact label="Yours">
              {entries.slice(0, MAX_LISTED).map(({ checksum }) => (
                <Checksum key={checksum} value={checksum} />
              ))}
              {entries.length > MAX_LISTED && `and ${entries.length - MAX_LISTED} more`}
            </Fact>
          </Facts>
        </>
      )}
      {note && <p className="text-muted">{note}</p>}
    </div>
  );
}
