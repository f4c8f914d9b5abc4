import { stringifyJson } from "@/lib/near/json";
import { isKnownProtocol, LATEST_PROTOCOL, OLDEST_PROTOCOL } from "@/lib/near/runtime-config";
import { revealLine } from "@/lib/near/text";
import type { NetworkFacts } from "@/lib/review/read-network";
import { note, pass, type Result, warning } from "./result";

const KNOWN = `protocols ${OLDEST_PROTOCOL} to ${LATEST_PROTOCOL}`;
const ADVICE =
  "The rehearsal may differ from the real upgrade. Use a newer Airlock, or try the upgrade on a spare account first.";
const MAX_NAMED = 20;

function nameSettings(settings: NetworkFacts["unknownSettings"]): string {
  const names = settings
    .slice(0, MAX_NAMED)
    .map(([name, value]) => revealLine(`${name} = ${stringifyJson(value)}`, 100));
  return names.join(", ") + (settings.length > MAX_NAMED ? ` and ${settings.length - MAX_NAMED} more` : "");
}

export function checkProtocol({ network }: { network: NetworkFacts }): Result {
  const { version, unknownSettings, configIsLive } = network;
  const settings = unknownSettings.length > 0 ? `The node reports ${nameSettings(unknownSettings)}. ` : "";
  if (version === null) {
    return warning(
      "The node did not say which protocol it runs",
      `${settings}The rehearsal follows the rules of ${KNOWN}, and this network's may differ. Run the review again, or use another node.`,
    );
  }
  if (!isKnownProtocol(version)) {
    return warning(
      `This network runs protocol ${version}, which Airlock does not know`,
      `Airlock knows ${KNOWN}. ${settings}${ADVICE}`,
    );
  }
  if (settings) {
    const title = `This network's protocol ${version} has settings that Airlock does not know`;
    return unknownSettings.every(([, value]) => value === false)
      ? note(title, `${settings}A flag that is off changes nothing.`)
      : warning(title, `${settings}${ADVICE}`);
  }
  const source = configIsLive ? "the node's own" : `those published for protocol ${version}`;
  return pass(
    `Airlock knows this network's protocol, ${version}`,
    `The host functions, limits and fees are ${source}.`,
  );
}

export function checkEpoch({ network }: { network: NetworkFacts }): Result {
  const epoch = network.epochRead();
  if (!epoch) return null;
  if (epoch.ok) {
    return pass(
      "The epoch and stakes are the node's",
      `The contract asked for them in the rehearsal. They are those of epoch ${epoch.value.height}; where the rehearsal waits, later epochs are assumed to keep these stakes.`,
    );
  }
  return warning(
    "The epoch and stakes were assumed",
    `The contract asked for them in the rehearsal, and got an epoch counted from the block's height and stakes of zero, so the real upgrade may go otherwise. ${epoch.why}`,
  );
}
