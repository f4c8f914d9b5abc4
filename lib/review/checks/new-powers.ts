import type { Evidence } from "@/lib/review/evidence";
import { STORAGE_POWERS } from "@/lib/wasm/host-functions";
import { note, pass, type Result, skipped, warning } from "./result";

export function checkNewPowers({ candidate, deployed }: Evidence): Result {
  if (!candidate.ok) return skipped("the code gains powers", candidate.why);
  if (!deployed.ok) return skipped("the code gains powers", deployed.why);
  const { powers, toolchain } = candidate.value.inspection;
  const gained = powers.filter((power) => !deployed.value.inspection.powers.includes(power));
  const { write, remove } = STORAGE_POWERS;
  if (gained.length === 1 && gained[0] === remove && deployed.value.inspection.powers.includes(write))
    return note("The code can now delete its records", "The live code could only overwrite them.");
  if (gained.length > 0) {
    return warning(
      "The code gains powers",
      `It can now ${gained.join(", ")}. Find where the source uses each.`,
    );
  }
  if (toolchain?.language !== "JavaScript") {
    return pass(
      "The code gains no powers",
      "It imports nothing that lets it do more to the account than before.",
    );
  }
  return note(
    "Its powers cannot be told from the binary",
    "A JavaScript contract imports every host function, used or not. Look in the source for keys, transfers and deploys.",
  );
}
