import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { SelectField, TextArea, TextField } from "@/components/ui/field";
import { parsed } from "@/components/ui/parsed";
import type { InitCall } from "@/lib/governance/model";
import { bytesEqual, fromBase64, toBase64, utf8Decode, utf8Encode } from "@/lib/near/bytes";
import { AirlockError } from "@/lib/near/error";
import { parseTgas, TGAS } from "@/lib/near/units";

export interface InitCallText {
  method: string;
  args: string;
  encoding: string;
  tgas: string;
}

export const BLANK_INIT_CALL: InitCallText = { method: "", args: "{}", encoding: "json", tgas: "50" };

/** JSON is checked and then sent as typed, so that large numbers keep their digits. */
function parseArgs({ args, encoding }: InitCallText): Uint8Array {
  const text = args.trim();
  try {
    if (encoding === "base64") return fromBase64(text);
    if (text) JSON.parse(text);
    return utf8Encode(text);
  } catch (error) {
    const fault = encoding === "base64" ? "base64." : `JSON: ${(error as Error).message}.`;
    throw new AirlockError("INVALID_ARGUMENTS", `The init call's arguments are not ${fault}`);
  }
}

/** Without a method there is no call, unless arguments show that one was meant. */
export function parseInitCall(text: InitCallText): { call: InitCall | null; error: string | null } {
  const method = text.method.trim();
  if (!method) {
    const meant = !["", BLANK_INIT_CALL.args].includes(text.args.trim());
    return { call: null, error: meant ? "Name the init method, or clear its arguments." : null };
  }
  const { value, error } = parsed(() => ({ method, args: parseArgs(text), gas: parseTgas(text.tgas) }));
  return { call: value, error };
}

/** Fields that `parseInitCall` reads back as this very call. */
export function initCallToText(call: InitCall | null): InitCallText {
  if (!call) return BLANK_INIT_CALL;
  const tgas = `${call.gas / TGAS}.${`${call.gas % TGAS}`.padStart(12, "0")}`.replace(/\.?0*$/, "");
  const asJson = { method: call.method, args: utf8Decode(call.args), encoding: "json", tgas };
  const reread = parsed(() => parseArgs(asJson)).value;
  return reread && bytesEqual(reread, call.args)
    ? asJson
    : { ...asJson, args: toBase64(call.args), encoding: "base64" };
}

export function InitCallFields({
  value,
  onChange,
}: {
  value: InitCallText;
  onChange: (value: InitCallText) => void;
}): ReactNode {
  const field = (name: keyof InitCallText) => ({
    value: value[name],
    onChange: (text: string) => onChange({ ...value, [name]: text }),
  });
  return (
    <>
      <TextField
        label="Init method"
        hint="Called in the new code right after the deploy, usually to migrate state. If it fails, the upgrade is undone. Leave it empty for none."
        mono
        {...field("method")}
      />
      <Disclosure summary="Its arguments and gas">
        <TextArea
          label="Arguments"
          mono
          rows={2}
          error={parsed(() => parseArgs(value)).error}
          {...field("args")}
        />
        <div className="grid gap-3 sm:grid-cols-2">
          <SelectField label="Written as" {...field("encoding")}>
            <option value="json">JSON</option>
            <option value="base64">Base64 (for Borsh)</option>
          </SelectField>
          <TextField
            label="Gas, in Tgas"
            inputMode="decimal"
            error={parsed(() => parseTgas(value.tgas)).error}
            {...field("tgas")}
          />
        </div>
      </Disclosure>
    </>
  );
}
