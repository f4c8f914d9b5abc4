import { existsSync, readdirSync, realpathSync, rmSync } from "node:fs";
import path from "node:path";
import { buildContract } from "@/contract/toolchain/build-contract";
import type { Seal } from "@/contract/toolchain/bundle";
import { packageRoot } from "@/contract/toolchain/package-root";
import { installTools } from "@/contract/toolchain/tools";
import { dependencies } from "@/contract/toolchain/tools/package.json";
import { AirlockError } from "@/lib/near/error";
import { field } from "@/lib/near/field";
import { version } from "@/package.json";
import { tell } from "../terminal";
import { type Checkout, isInside } from "./checkout";
import { type LockedPackages, openLock } from "./locked-packages";

const SDK = "near-sdk-js";
/** What a sealed build brings itself, whatever the project has installed. */
export const OWN_VERSIONS = `near-airlock@${version} ${SDK}@${dependencies[SDK]}`;
const PACKAGE_NAME = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/;

/** After this, no path in the checkout leads out of it but by `..`, whether it is read or written. */
function dropOuterLinks(top: string, folder = top): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) dropOuterLinks(top, file);
    else if (entry.isSymbolicLink() && !(existsSync(file) && isInside(top, realpathSync(file)))) rmSync(file);
  }
}

function seal(top: string, ours: string[], packages: LockedPackages): Seal {
  function admit(file: string): void {
    if ([top, ...ours].some((folder) => isInside(folder, path.resolve(file)))) return;
    throw new AirlockError("OUTSIDE_COMMIT", `The contract reads ${file}, which is not part of the commit.`, {
      hint: "A stamped contract can use the repository's files and the packages of its package-lock.json.",
    });
  }
  return {
    rollup: {
      name: "seal",
      async resolveId(id: string, importer?: string): Promise<null> {
        const name = PACKAGE_NAME.exec(id)?.[0];
        const locked =
          name && importer && name !== SDK && name !== "near-airlock" && packages.find(name, importer);
        if (locked) await packages.install(locked);
        return null;
      },
      load(file: string): null {
        if (!file.startsWith("\0")) admit(file);
        return null;
      },
    },
    babel: {
      visitor: {
        CallExpression(call: unknown, { filename }: { filename: string }): void {
          const included = field(call, "node", "arguments", "0", "value");
          if (field(call, "node", "callee", "name") === "includeBytes" && typeof included === "string")
            admit(path.join(path.dirname(filename), included));
        },
      },
    },
  };
}

/**
 * Builds a fetched contract with Airlock's own tools alone. The project's files are only read: its top level runs
 * inside the JavaScript engine's WebAssembly, which can reach nothing.
 */
export async function buildSealed(checkout: Checkout, entry: string): Promise<Uint8Array> {
  const { folder } = checkout;
  dropOuterLinks(folder);
  const source = path.join(folder, entry);
  if (!existsSync(source)) {
    throw new AirlockError("NO_SOURCE", `The commit has no file ${entry}.`, {
      hint: "The entry file must be committed, and so not ignored by git.",
    });
  }
  const packages = openLock(checkout, source);
  const sdk = packages.find(SDK, source)?.version ?? dependencies[SDK];
  if (sdk !== dependencies[SDK]) {
    throw new AirlockError(
      "OTHER_SDK",
      `The project uses ${SDK} ${sdk}, but a stamped build uses ${dependencies[SDK]}.`,
      {
        hint: `Move the project to it: npm install --ignore-scripts ${SDK}@${dependencies[SDK]}.`,
      },
    );
  }
  const onProgress = (step: string): void => tell([step]);
  const ours = [await installTools(onProgress), realpathSync(path.join(packageRoot(), "contract/src"))];
  return (await buildContract({ source, seal: seal(folder, ours, packages), onProgress })).code;
}
