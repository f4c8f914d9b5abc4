import { host } from "./host";
import type { Ballot } from "./records";

/** Logs a NEP-297 event. */
export function emit(event: string, data: object): void {
  host().log(`EVENT_JSON:${JSON.stringify({ standard: "airlock", version: "1.0.0", event, data })}`);
}

export function emitStep(ballot: Ballot, step: string, by: string, details: object): void {
  const subject = ballot.kind === "code" ? "update" : "policy";
  emit(`${subject}_${step}`, { id: ballot.id, checksum: ballot.checksum, by, ...details });
}
