import { type ComponentProps, type ReactNode, useId } from "react";

export const CONTROL =
  "min-h-9 w-full min-w-0 rounded-md border border-edge bg-card px-2.5 py-1.5 placeholder:text-muted aria-invalid:border-bad";

interface Labels {
  label: string;
  hint?: ReactNode;
  error?: string | null;
  mono?: boolean;
}

type ControlProps = { id: string; className: string; "aria-describedby"?: string; "aria-invalid": boolean };

function Field(props: Labels & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const { label, hint, error, mono, children } = props;
  const id = useId();
  const note = error || hint;
  return (
    <div className="flex min-w-0 flex-col gap-1">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      {children({
        id,
        className: `${CONTROL} ${mono ? "font-mono text-[13px]" : ""}`,
        "aria-describedby": note ? `${id}-note` : undefined,
        "aria-invalid": Boolean(error),
      })}
      {note && (
        <p id={`${id}-note`} className={`wrap-anywhere text-xs ${error ? "text-bad" : "text-muted"}`}>
          {note}
        </p>
      )}
    </div>
  );
}

type Props<Tag extends "input" | "textarea" | "select"> = Labels &
  Omit<ComponentProps<Tag>, "onChange"> & { onChange: (value: string) => void };

export function TextField({ label, hint, error, mono, onChange, ...rest }: Props<"input">): ReactNode {
  return (
    <Field {...{ label, hint, error, mono }}>
      {(control) => (
        <input
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          {...rest}
          {...control}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

export function TextArea({ label, hint, error, mono, onChange, ...rest }: Props<"textarea">): ReactNode {
  return (
    <Field {...{ label, hint, error, mono }}>
      {(control) => (
        <textarea
          rows={3}
          spellCheck={!mono}
          {...rest}
          {...control}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

export function SelectField({ label, hint, error, mono, onChange, ...rest }: Props<"select">): ReactNode {
  return (
    <Field {...{ label, hint, error, mono }}>
      {(control) => <select {...rest} {...control} onChange={(event) => onChange(event.target.value)} />}
    </Field>
  );
}

interface CheckboxProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ReactNode;
}

export function Checkbox({ checked, onChange, children }: CheckboxProps): ReactNode {
  return (
    <label className="flex cursor-pointer items-start gap-2.5 py-0.5">
      <input
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.target.checked)}
        className="mt-0.5 size-4 shrink-0 accent-ink"
      />
      <span className="wrap-anywhere min-w-0">{children}</span>
    </label>
  );
}
