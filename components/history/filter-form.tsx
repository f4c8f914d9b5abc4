import { type ReactNode, useEffect, useState } from "react";
import { SelectField, TextField } from "@/components/ui/field";
import { type FilterField, type ParsedFilter, STATUSES } from "@/lib/audit/filter";
import { setParams } from "@/lib/queries/routes";
import { STATUS_LOOKS } from "./entry-status";

const TYPING_PAUSE_MS = 400;

interface Props extends ParsedFilter {
  accountIds: string[];
  /** The address's own text for a field, usable or not. */
  text: (field: FilterField) => string;
}

/** Each change of a filter may read whole histories, so what is typed counts only after a pause. */
function TypedFilter(
  props: { field: FilterField; label: string; type?: string; placeholder?: string } & Props,
): ReactNode {
  const { field, label, type, placeholder, problems, text } = props;
  const [draft, setDraft] = useState<string | null>(null);
  const applied = text(field);
  useEffect(() => {
    if (draft === null) return;
    if (draft === applied) return setDraft(null);
    const timer = setTimeout(() => setParams({ [field]: draft, page: "" }), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [field, draft, applied]);
  const error = problems[field] && `Not applied. ${problems[field]}`;
  return <TextField {...{ label, type, placeholder, error }} value={draft ?? applied} onChange={setDraft} />;
}

export function FilterForm(props: Props): ReactNode {
  const { accountIds, filter, problems } = props;
  // A link may name a contract that is not on this browser's list.
  const contracts = [...new Set(filter.contract ? [...accountIds, filter.contract] : accountIds)];
  return (
    <search
      aria-label="Filter the history"
      className="grid grid-cols-2 gap-3 border-b p-4 lg:grid-cols-[3fr_2fr_3fr_2fr_2fr]"
    >
      <div className="col-span-2 min-w-0 lg:col-span-1">
        <SelectField
          label="Contract"
          value={filter.contract ?? ""}
          error={problems.contract && `Not applied. ${problems.contract}`}
          onChange={(contract) => setParams({ contract, page: "" })}
        >
          <option value="">All listed ({accountIds.length})</option>
          {contracts.map((accountId) => (
            <option key={accountId}>{accountId}</option>
          ))}
        </SelectField>
      </div>
      <SelectField
        label="Status"
        value={filter.status ?? ""}
        error={problems.status && `Not applied. ${problems.status}`}
        onChange={(status) => setParams({ status, page: "" })}
      >
        <option value="">Any</option>
        {STATUSES.map((status) => (
          <option key={status} value={status}>
            {STATUS_LOOKS[status].children}
          </option>
        ))}
      </SelectField>
      <TypedFilter {...props} field="account" label="Account involved" placeholder="Anyone" />
      <TypedFilter {...props} field="from" label="From (UTC)" type="date" />
      <TypedFilter {...props} field="to" label="To (UTC)" type="date" />
    </search>
  );
}
