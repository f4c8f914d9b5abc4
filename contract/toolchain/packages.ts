import { realpathSync } from "node:fs";
import path from "node:path";
import { findUp, packageRoot } from "./package-root";

/** The two packages that a contract may import without having installed them. */
export interface Packages {
  /** The folder of the project's own near-sdk-js, or null to use the build's. */
  ownSdk: string | null;
  /** The folder of sources behind `near-airlock/contract`. */
  library: string;
}

const LIBRARY = "contract/src";

function findInstalled(source: string, name: string): string | null {
  const folder = path.join("node_modules", name);
  const project = findUp(path.dirname(source), path.join(folder, "package.json"));
  // A checkout links the SDK under contract/ for the type checker alone, and that link may be out of date.
  if (!project || project === path.join(packageRoot(), "contract")) return null;
  return realpathSync(path.join(project, folder));
}

export function ownPackages(): Packages {
  return { ownSdk: null, library: path.join(packageRoot(), LIBRARY) };
}

/** What the contract's project has installed comes first. */
export function findPackages(source: string): Packages {
  return {
    ownSdk: findInstalled(source, "near-sdk-js"),
    library: path.join(findInstalled(source, "near-airlock") ?? packageRoot(), LIBRARY),
  };
}
