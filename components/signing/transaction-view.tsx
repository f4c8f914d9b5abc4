import { type ReactNode, useMemo } from "react";
import { Checksum } from "@/components/ui/checksum";
import { Fact, Facts } from "@/components/ui/facts";
import { CodeBlock, Name, NameList } from "@/components/ui/text";
import { upfrontCost } from "@/lib/near/cost";
import type { Action, CallAction, Transaction } from "@/lib/near/types";
import { formatBytes, formatGas, formatNear, formatNumber } from "@/lib/near/units";
import { usePrices } from "@/lib/queries/reading/prices";
import { decodeCall } from "@/lib/review/decode-call";
import { sha256HexSync } from "@/lib/wasm/checksum-sync";

const SHOWN_ARGUMENT_BYTES = 6000;

/** Every field of a transaction that its signer decides on. */
export function TransactionView({ transaction }: { transaction: Transaction }): ReactNode {
  const { data: prices } = usePrices();
  const actions = transaction.actions.map((action, position) => ({ action, position }));
  return (
    <Facts>
      <Fact label="From">
        <Name>{transaction.signerId}</Name>
      </Fact>
      <Fact label="To">
        <Name>{transaction.receiverId}</Name>
      </Fact>
      {actions.map(({ action, position }) => (
        <ActionFacts key={position} action={action} />
      ))}
      {prices && (
        <Fact label="Held up front">
          {formatNear(upfrontCost(transaction, prices.config, prices.gasPrice), { round: "up" })}{" "}
          <span className="text-muted">(gas that is not burnt comes back)</span>
        </Fact>
      )}
    </Facts>
  );
}

function CallFacts({ call }: { call: CallAction }): ReactNode {
  const { method, args, gas, deposit } = call;
  return (
    <>
      <Fact label="Call">
        <Name>{method}</Name>{" "}
        <span className="text-muted">
          with {formatGas(gas)} and {deposit === 0n ? "no deposit" : formatNear(deposit, { digits: 24 })}
        </span>
      </Fact>
      <Fact label="Arguments">
        {args.length === 0 && "None"}
        {args.length > SHOWN_ARGUMENT_BYTES && `${formatNumber(args.length)} bytes, which carry the code`}
        {args.length > 0 && args.length <= SHOWN_ARGUMENT_BYTES && (
          <CodeBlock text={decodeCall(call).args} maxLength={4 * SHOWN_ARGUMENT_BYTES} />
        )}
      </Fact>
    </>
  );
}

function DeployFact({ code }: { code: Uint8Array }): ReactNode {
  return (
    <Fact label="Deploy">
      {formatBytes(code.length)} of code
      <Checksum value={useMemo(() => sha256HexSync(code), [code])} />
    </Fact>
  );
}

function ActionFacts({ action }: { action: Action }): ReactNode {
  switch (action.type) {
    case "call":
      return <CallFacts call={action} />;
    case "deploy":
      return <DeployFact code={action.code} />;
    case "transfer":
      return <Fact label="Transfer">{formatNear(action.amount, { digits: 24 })}</Fact>;
    case "createAccount":
      return <Fact label="Create">The receiving account</Fact>;
    case "deleteAccount":
      return (
        <Fact label="Delete">
          The receiving account. Its balance goes to <Name>{action.beneficiaryId}</Name>
        </Fact>
      );
    case "deleteKey":
      return (
        <Fact label="Delete key">
          <Name>{action.publicKey}</Name>
        </Fact>
      );
    case "addKey": {
      const { publicKey, permission } = action;
      return (
        <>
          <Fact label="Add key">
            <Name>{publicKey}</Name>
          </Fact>
          <Fact label="It may">
            {permission === "full" ? (
              <strong>Do anything with the account: full access</strong>
            ) : (
              <>
                Spend{" "}
                {permission.allowance === null
                  ? "any amount"
                  : formatNear(permission.allowance, { round: "up" })}{" "}
                on gas, calling <Name>{permission.receiverId}</Name>:
                <NameList
                  names={permission.methodNames.length > 0 ? permission.methodNames : ["any method"]}
                />
              </>
            )}
          </Fact>
        </>
      );
    }
  }
}
