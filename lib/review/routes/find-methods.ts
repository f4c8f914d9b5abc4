import type { UpgradeMethod } from "@/lib/governance/routes/own-method";
import { toHex } from "@/lib/near/bytes";
import { STRANGER } from "@/lib/review/behaviour/call-request";
import { type Copy, codeOf } from "@/lib/review/rehearsal/copy";
import { listMethods } from "@/lib/wasm/methods";
import { tryReadModule } from "@/lib/wasm/read-module";
import { accountsIn, collectionOf, membersOf, namedByViews } from "./find-callers";
import { createProber, type Trial } from "./probe";
import { stubModule } from "./stub-module";
import { argumentNames, narrowName, tryInputs } from "./try-inputs";

/** A name proves nothing. It only decides which methods are tried first, and in the most ways. */
const LIKELY = /upgrad|deploy|code|wasm|(?:update|set|replace).?(?:contract|self)|self.?update|^update$/i;
const REQUESTS = { likely: 60, others: 15 };
const MAX_METHODS = 300;
const MAX_CALLERS = 40;
const MAX_CALLERS_OF_FILE = 5;
/** Longer than the first, so that a method which reads its caller's name burns more gas on it. */
const OTHER_STRANGER = `another-${STRANGER}`;

export interface MethodSearch {
  /** Accounts to try besides those that the contract's state and views name. */
  callerIds?: string[];
  /** Which methods to try. `likely` says whether the name suggests an upgrade. */
  among?: (method: string, likely: boolean) => boolean;
  /** Is tried first, and in every way, whatever its name. */
  named?: string[];
  /** Ask only whether anyone may, which takes far fewer calls. */
  strangersOnly?: boolean;
  /** Stop at the first that is found. */
  firstOnly?: boolean;
  /** The bytes to offer, for a method that takes only code which it has been told of. */
  code?: Uint8Array;
}

export interface FoundMethods {
  methods: UpgradeMethod[];
  /** False if some calls were given up, since they read too much of the state. */
  complete: boolean;
}

export function canDeploy(code: Uint8Array): boolean {
  return (
    tryReadModule(code)?.imports.some(({ name }) => name === "promise_batch_action_deploy_contract") ?? false
  );
}

/** Of the trials that were refused alike, the one that got furthest. */
function distinct(trials: Trial[]): Trial[] {
  const byGas = trials.toSorted((a, b) => Number(a.gas - b.gas));
  return [...new Map(byGas.map((trial) => [trial.refusal, trial])).values()];
}

/** Finds, by calling them on the copy, the methods that deploy the bytes they are given, and who may call them. */
export async function findUpgradeMethods(copy: Copy, search: MethodSearch = {}): Promise<FoundMethods> {
  const { callerIds = [], among = () => true, named = [], strangersOnly, firstOnly } = search;
  const { accountId } = copy;
  const exported = canDeploy(codeOf(copy)) ? listMethods(codeOf(copy)) : [];
  const prober = createProber(copy, search.code ?? stubModule([]), REQUESTS.likely);
  // A whole file is too large to send under many names, or from many accounts.
  const names = search.code || exported.length === 0 ? ["code"] : argumentNames(codeOf(copy));
  const maxCallers = search.code ? MAX_CALLERS_OF_FILE : MAX_CALLERS;
  const collections = new Map<string, string[]>();
  let fromViews: string[] | undefined;

  /** Whoever the method may have been looking for when it turned a stranger away. */
  async function likelyCallers(thorough: boolean): Promise<string[]> {
    const stored: string[] = [];
    for (const { key, value } of prober.takeReads()) {
      if (value) stored.push(...accountsIn(value));
      const prefix = collectionOf(key);
      if (!prefix) continue;
      if (!collections.has(toHex(prefix)) && prober.requestsLeft-- > 0)
        collections.set(toHex(prefix), await membersOf(copy, prefix));
      stored.push(...(collections.get(toHex(prefix)) ?? []));
    }
    if (thorough) fromViews ??= await namedByViews(copy, exported);
    const found = [...stored, ...(fromViews ?? [])];
    const parentId = accountId.slice(accountId.indexOf(".") + 1);
    // A word without a dot may be an account too, but is more often a field's name or some text.
    const dotted = found.filter((name) => name.includes(".") || name.length >= 42);
    return [...new Set([...callerIds, accountId, parentId, ...dotted, ...found])].slice(0, maxCallers);
  }

  /** The calls whose outcome depends on who makes them. */
  async function gatesAmong(refused: Trial[]): Promise<Trial[]> {
    const gates: Trial[] = [];
    for (const trial of distinct(refused))
      if ((await prober.run({ ...trial, callerId: OTHER_STRANGER }, false)).gas !== trial.gas)
        gates.push(trial);
    return gates;
  }

  async function getsFurther(callerId: string, gates: Trial[]): Promise<boolean> {
    for (const gate of gates) {
      const trial = await prober.run({ ...gate, callerId }, false);
      if (trial.calls || trial.refusal !== gate.refusal) return true;
    }
    return false;
  }

  async function describe(found: Trial, others: string[]): Promise<UpgradeMethod> {
    const { method, format, deposit, callerId, calls } = await narrowName(prober, found);
    const anyone = callerId === STRANGER;
    const callers = anyone ? [] : [callerId];
    for (const other of others)
      if ((await prober.run({ method, format, deposit, callerId: other }, true)).calls) callers.push(other);
    return { method, ...format, deposit, anyone, callers, calls: calls ?? [] };
  }

  async function examine(method: string, thorough: boolean): Promise<UpgradeMethod | null> {
    prober.takeReads();
    const refused = await tryInputs(prober, { method, callerId: STRANGER, names }, thorough);
    const open = refused.find(({ calls }) => calls);
    if (open || strangersOnly) return open ? describe(open, []) : null;
    const gates = await gatesAmong(refused);
    if (gates.length === 0) return null;
    const callers = await likelyCallers(thorough);
    for (const [index, callerId] of callers.entries()) {
      if (!thorough && !(await getsFurther(callerId, gates))) continue;
      const found = (await tryInputs(prober, { method, callerId, names }, thorough)).find(
        ({ calls }) => calls,
      );
      if (found) return describe(found, callers.slice(index + 1));
    }
    return null;
  }

  const rank = (method: string): number => (named.includes(method) ? 0 : LIKELY.test(method) ? 1 : 2);
  const queue = exported
    .filter((method) => among(method, rank(method) < 2))
    .sort((a, b) => rank(a) - rank(b));
  const methods: UpgradeMethod[] = [];
  for (const method of queue.slice(0, MAX_METHODS)) {
    const thorough = rank(method) < 2;
    if (!thorough) prober.requestsLeft = Math.min(prober.requestsLeft, REQUESTS.others);
    const found = await examine(method, thorough);
    if (found) methods.push(found);
    if (found && firstOnly) break;
  }
  return { methods, complete: !prober.ranOut && queue.length <= MAX_METHODS };
}
