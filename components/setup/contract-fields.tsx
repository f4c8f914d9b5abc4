import type { ReactNode } from "react";
import { SamplePicker } from "@/components/files/sample-picker";
import { WasmDrop } from "@/components/files/wasm-drop";
import { PolicyFields } from "@/components/policy/policy-fields";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checksum } from "@/components/ui/checksum";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact, Facts } from "@/components/ui/facts";
import { TextArea, TextField } from "@/components/ui/field";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { Loading } from "@/components/ui/states";
import { NameList } from "@/components/ui/text";
import { hasCode } from "@/lib/near/error";
import { useNetwork } from "@/lib/queries/reading/connection";
import type { SetupForm } from "./use-setup-form";

export function ContractFields({ form }: { form: SetupForm }): ReactNode {
  const { text, file, setText } = form;
  const { demo } = useNetwork();
  const restore = (
    <Button small onClick={() => setText({ ...text, args: null })}>
      Discard my arguments
    </Button>
  );
  return (
    <>
      <Card title="The code">
        <WasmDrop label="Contract file" file={file} onFile={form.setFile} />
        {demo && <SamplePicker demo={demo} onFile={form.setFile} />}
        {file && (
          <Facts>
            <Fact label="Its SHA-256">
              <Checksum value={file.checksum} />
            </Fact>
          </Facts>
        )}
      </Card>
      <Card title="The policy">
        {text.args === null ? (
          <PolicyFields
            value={text}
            errors={form.policy.errors}
            onChange={(policy) => setText({ ...text, ...policy })}
          />
        ) : (
          <Notice tone="info" title="The init call's arguments are edited by hand" action={restore}>
            They decide the policy. You will see it as the contract reads it before you sign.
          </Notice>
        )}
        <Disclosure summary="The init call">
          <TextField
            label="Init method"
            mono
            value={text.method}
            onChange={(method) => setText({ ...text, method })}
          />
          <TextArea
            label="Arguments"
            hint="JSON, made from the policy above until you edit it."
            mono
            rows={8}
            value={form.args}
            error={form.argsError}
            onChange={(args) => setText({ ...text, args })}
          />
        </Disclosure>
      </Card>
    </>
  );
}

export function RehearsalStatus({ form: { rehearsal, ready } }: { form: SetupForm }): ReactNode {
  const { data, error, isFetching, refetch } = rehearsal;
  if (isFetching) return <Loading>Rehearsing the deploy…</Loading>;
  if (hasCode(error, "SETUP_WOULD_FAIL")) return <ErrorNotice title="This set-up would fail" error={error} />;
  if (error) return <ErrorNotice title="No rehearsal was done" error={error} onRetry={() => refetch()} />;
  if (!data) return null;
  if (ready && ready.missing.length > 0) {
    return (
      <Notice tone="warn" title="Some members have no account" live>
        <NameList names={ready.missing} />
        Check the spelling: only owners can correct the policy later.
      </Notice>
    );
  }
  return (
    <Notice tone="good" title="Rehearsed" live>
      On an empty account, the init call succeeds and sets the policy.
      {data.notFollowed.length > 0 && (
        <>
          {" "}
          Its calls to these accounts were not followed: <NameList names={data.notFollowed} />
        </>
      )}
    </Notice>
  );
}
