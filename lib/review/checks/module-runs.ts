import { problemText } from "@/lib/near/error";
import { isKnownProtocol, LATEST_PROTOCOL } from "@/lib/near/runtime-config";
import { revealText } from "@/lib/near/text";
import type { Evidence } from "@/lib/review/evidence";
import type { NetworkFacts } from "@/lib/review/read-network";
import { listNames } from "@/lib/review/wording";
import { isGated, isOffered } from "@/lib/wasm/host-functions";
import { blocker, note, pass, type Result, skipped, warning } from "./result";

const QUESTION = "NEAR would run this code";

/** A newer protocol, or a flag that is not known here, may offer any host function. */
function mayOfferMore({ version, unknownSettings }: NetworkFacts): boolean {
  const isKnown = version !== null && version <= LATEST_PROTOCOL;
  return !isKnown || unknownSettings.some(([, value]) => value === true);
}

export function checkModuleRuns({ candidate, network }: Evidence): Result {
  if (!candidate.ok) return skipped(QUESTION, candidate.why);
  const { problems, hostFunctions, unknownHostFunctions } = candidate.value.inspection;
  if (problems.length > 0) {
    return blocker("NEAR would not run this code", revealText(problems.map(problemText).join(" ")));
  }
  const { version, config, configIsLive } = network;
  const gated = hostFunctions.filter(isGated);
  const lacking = [
    ...gated.filter((name) => !isOffered(name, config.wasm_config)),
    ...(mayOfferMore(network) ? [] : unknownHostFunctions),
  ];
  if (lacking.length > 0) {
    return blocker(
      "This network would not run this code",
      `It imports ${listNames(lacking)}, which this network${version === null ? "" : ` (protocol ${version})`} does not offer. Every call would fail to link, upgrades included. Build it without what the network lacks.`,
    );
  }
  const doubtful = [...unknownHostFunctions, ...(configIsLive || version !== null ? [] : gated)];
  if (doubtful.length > 0) {
    return warning(
      "The code imports host functions that this network may lack",
      `Unless this network offers ${listNames(doubtful)}, every call will fail, upgrades included. Try the code on a spare account first.`,
    );
  }
  if (configIsLive)
    return pass(
      QUESTION,
      "It keeps this network's rules and limits for a module, and imports only what it offers.",
    );
  return note(
    `The code keeps protocol ${version !== null && isKnownProtocol(version) ? version : LATEST_PROTOCOL}'s limits`,
    "The RPC node did not give this network's own limits and fees. Run the review again, or use another node.",
  );
}
