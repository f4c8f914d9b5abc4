import type { ReactNode } from "react";
import {
  BLANK_INIT_CALL,
  InitCallFields,
  type InitCallText,
  parseInitCall,
} from "@/components/propose/init-call-fields";
import { Disclosure } from "@/components/ui/disclosure";
import { SelectField, TextField } from "@/components/ui/field";
import { parsed } from "@/components/ui/parsed";
import { describeAdapter } from "@/lib/governance/adapters";
import { publisherOf } from "@/lib/governance/global-code";
import type { GovernedContract, InitCall } from "@/lib/governance/model";
import { parseAccountId } from "@/lib/near/account-id";
import type { Via } from "@/lib/review/model";

export interface RouteText {
  route: "" | "method" | "key" | "publisher";
  method: string;
  caller: string;
  call: InitCallText;
}

export const BLANK_ROUTE: RouteText = { route: "", method: "", caller: "", call: BLANK_INIT_CALL };

function takesCaller({ route }: RouteText): boolean {
  return route === "" || route === "method";
}

function parseCaller(text: RouteText): { value: string | null; error: string | null } {
  return parsed(() => (takesCaller(text) && text.caller.trim() ? parseAccountId(text.caller) : null));
}

export function parseRoute(text: RouteText): { via: Via; initCall: InitCall | null; error: string | null } {
  const caller = parseCaller(text);
  const { call, error } = parseInitCall(text.route === "publisher" ? BLANK_INIT_CALL : text.call);
  const method = (text.route === "method" && text.method.trim()) || undefined;
  const via = { route: text.route || undefined, method, callerId: caller.value ?? undefined };
  return { via, initCall: call, error: caller.error ?? error };
}

interface Props {
  contract: GovernedContract;
  value: RouteText;
  onChange: (value: RouteText) => void;
}

export function RouteFields({ contract, value, onChange }: Props): ReactNode {
  const publisherId = publisherOf(contract.account);
  const governed = describeAdapter(contract.adapter).capabilities.propose;
  return (
    <Disclosure summary="Choose its route, its caller or an init call">
      <div className="grid items-start gap-3 sm:grid-cols-3">
        <SelectField
          label="Through"
          value={value.route}
          onChange={(route) => onChange({ ...value, route: route as RouteText["route"] })}
        >
          {!governed && <option value="">The route that is found</option>}
          <option value="method">A method of the contract</option>
          <option value="key">A full-access key</option>
          {publisherId && <option value="publisher">Its publisher</option>}
        </SelectField>
        {value.route === "method" && (
          <TextField
            label="Upgrade method"
            hint="Leave it empty to have it found."
            mono
            value={value.method}
            onChange={(method) => onChange({ ...value, method })}
          />
        )}
        {takesCaller(value) && (
          <TextField
            label="Called by"
            hint="Leave it empty for an account that is allowed."
            error={parseCaller(value).error}
            mono
            value={value.caller}
            onChange={(caller) => onChange({ ...value, caller })}
          />
        )}
      </div>
      {value.route !== "publisher" && (
        <InitCallFields value={value.call} onChange={(call) => onChange({ ...value, call })} />
      )}
    </Disclosure>
  );
}
