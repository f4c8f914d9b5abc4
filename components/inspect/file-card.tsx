import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { DroppedWasm } from "@/components/files/wasm-drop";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checksum } from "@/components/ui/checksum";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact, Facts } from "@/components/ui/facts";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { Untrusted } from "@/components/ui/text";
import { storageCost } from "@/lib/near/cost";
import { problemText } from "@/lib/near/error";
import { DEFAULT_RUNTIME_CONFIG } from "@/lib/near/runtime-config";
import { formatNear, formatNumber } from "@/lib/near/units";
import type { Binary } from "@/lib/review/model";
import type { Inspection } from "@/lib/wasm/inspect";
import { findOversize } from "@/lib/wasm/oversize";
import { Claims } from "./claims";
import { PowersCaveat } from "./powers-caveat";
import { Symbols } from "./symbols";

interface Props {
  file: DroppedWasm;
  /** Which of two files it is. */
  side?: string;
  inspection?: Inspection;
  binary?: Binary;
  onRemove: () => void;
}

const MAX_TRANSACTION_BYTES = DEFAULT_RUNTIME_CONFIG.wasm_config.limit_config.max_transaction_size;

/** One file's checksums at once, and its facts as they arrive. */
export function FileCard({ file, side, inspection, binary, onRemove }: Props): ReactNode {
  const size = file.code.length;
  const title = (
    <>
      {side && <span className="text-muted">{side}: </span>}
      <Untrusted text={file.name} maxLength={120} />
    </>
  );
  const aside = (
    <>
      {inspection && <RulesBadge inspection={inspection} />}
      <Button variant="ghost" small icon={X} aria-label="Remove this file" onClick={onRemove} />
    </>
  );
  return (
    <Card title={title} aside={aside}>
      {inspection && <Problems inspection={inspection} />}
      <Facts>
        <Fact label="SHA-256">
          <Checksum value={file.checksum} base58 />
        </Fact>
        <Fact label="Size">
          {formatNumber(size)} bytes
          <span className="text-muted">
            , which lock {formatNear(storageCost(size, DEFAULT_RUNTIME_CONFIG))} for storage
          </span>
        </Fact>
        {inspection && <Contents inspection={inspection} />}
      </Facts>
      {binary?.inspection.valid && <Claims binary={binary} />}
    </Card>
  );
}

function RulesBadge({
  inspection: { valid, size, unknownHostFunctions },
}: {
  inspection: Inspection;
}): ReactNode {
  if (!valid) return <Badge tone="bad">Breaks NEAR’s rules</Badge>;
  if (unknownHostFunctions.length > 0) return <Badge tone="warn">May not run</Badge>;
  if (findOversize(size, MAX_TRANSACTION_BYTES))
    return <Badge tone="warn">Too large for a transaction</Badge>;
  return <Badge tone="good">Meets NEAR’s rules</Badge>;
}

function Problems({ inspection }: { inspection: Inspection }): ReactNode {
  const { problems, unknownHostFunctions, size } = inspection;
  const oversize = findOversize(size, MAX_TRANSACTION_BYTES);
  return (
    <>
      {problems.map((problem) => (
        <ErrorNotice key={problem.code} title="NEAR would not run this" error={problem} />
      ))}
      {unknownHostFunctions.length > 0 && (
        <Notice tone="warn" title="It imports functions that NEAR is not known to offer">
          <p className="mb-1.5">Unless a newer protocol has added them, every call to it will fail.</p>
          <Symbols names={unknownHostFunctions} />
        </Notice>
      )}
      {oversize && (
        <Notice tone="warn" title="Too large to send">
          {problemText(oversize)}
        </Notice>
      )}
    </>
  );
}

function Contents({ inspection }: { inspection: Inspection }): ReactNode {
  const { valid, toolchain, methods, powers, hostFunctions } = inspection;
  // Nothing could be read from it, which is not the same as there being nothing.
  if (!valid && methods.length + hostFunctions.length === 0) return null;
  return (
    <>
      {toolchain && (
        <Fact label="Looks like">{[toolchain.language, toolchain.sdk].filter(Boolean).join(", with ")}</Fact>
      )}
      <Fact label={`Methods (${methods.length})`}>
        <Symbols names={methods} />
      </Fact>
      <Fact label="Powers">
        {powers.length === 0 && "None that change anything"}
        <ul className="@3xl:columns-2 empty:hidden">
          {powers.map((power) => (
            <li key={power}>Can {power}</li>
          ))}
        </ul>
        <PowersCaveat inspection={inspection} />
        <div className="mt-2">
          <Disclosure summary={`Host functions (${hostFunctions.length})`}>
            <div>
              <Symbols names={hostFunctions} />
            </div>
          </Disclosure>
        </div>
      </Fact>
    </>
  );
}
