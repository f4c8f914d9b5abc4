import { AirlockError } from "@/lib/near/error";
import { HostError } from "../failure";
import { canWait, NotLoaded } from "../not-loaded";

// Few contracts use these, so no page or command pays for them until one does.
const SOURCES = {
  alt_bn128: () => import("@/lib/vm/curves/alt-bn128"),
  bls12381: () => import("@/lib/vm/curves/bls12381"),
  ml_dsa_verify: () => import("@/lib/vm/curves/ml-dsa"),
  p256_verify: () => import("@/lib/vm/curves/p256"),
};

type Name = keyof typeof SOURCES;
export type Library<N extends Name> = Awaited<ReturnType<(typeof SOURCES)[N]>>;

const loaded = new Map<Name, unknown>();

async function load(name: Name): Promise<void> {
  try {
    loaded.set(name, await SOURCES[name]());
  } catch (cause) {
    throw new AirlockError(
      "NOT_REHEARSED",
      `The contract uses ${name}, and Airlock's code for it did not load.`,
      {
        hint: "Check the connection and reload the page.",
        cause,
      },
    );
  }
}

/** Only a run inside `whenLoaded` can wait for a library. To any other, the host function is missing. */
export function library<N extends Name>(name: N): Library<N> {
  if (loaded.has(name)) return loaded.get(name) as Library<N>;
  throw canWait()
    ? new NotLoaded(() => load(name), { isFetch: false })
    : new HostError("Unsupported", { method_name: name });
}

/** For a chain, which cannot run a block a second time. */
export async function loadLibraries(): Promise<void> {
  await Promise.all((Object.keys(SOURCES) as Name[]).map(load));
}
