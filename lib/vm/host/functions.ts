import { HostError } from "../failure";
import type { HostFunctions } from "./call";
import { contextFunctions } from "./context";
import { cryptoFunctions } from "./crypto";
import { registerFunctions } from "./memory";
import { outputFunctions } from "./output";
import { pairingCurveFunctions } from "./pairing-curves";
import { actionFunctions } from "./promise-actions";
import { promiseFunctions } from "./promises";
import { storageFunctions } from "./storage";
import { verifyFunctions } from "./verify";

const IMPLEMENTED: HostFunctions = {
  ...registerFunctions,
  ...contextFunctions,
  ...cryptoFunctions,
  ...verifyFunctions,
  ...pairingCurveFunctions,
  ...outputFunctions,
  ...promiseFunctions,
  ...actionFunctions,
  ...storageFunctions,
};

/** A host function of the protocol that this VM lacks still links, and fails by name when it is called. */
export function hostFunction(name: string): HostFunctions[string] {
  return (
    IMPLEMENTED[name] ??
    (() => {
      throw new HostError("Unsupported", { method_name: name });
    })
  );
}
