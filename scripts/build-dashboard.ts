import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { contentKey, writeWhole } from "@/contract/toolchain/cache";
import { withLock } from "@/contract/toolchain/lock";
import { AirlockError } from "@/lib/near/error";
import { hardenExport } from "./harden-export";
import { MANIFEST } from "./hash-manifest";
import { componentsOf, licenceNotices, NOTICES } from "./licence-notices";
import { listFiles } from "./list-files";
import { takeSourceMaps } from "./take-source-maps";
import { progress, ROOT, runTool } from "./task";

const SOURCE_FOLDERS = ["app", "components", "lib", "public"];
const SOURCE_FILES = [
  "next.config.mjs",
  "package-lock.json",
  "postcss.config.mjs",
  "scripts/build-dashboard.ts",
  "scripts/content-security-policy.ts",
  "scripts/harden-export.ts",
  "scripts/hash-manifest.ts",
  "scripts/licence-notices.ts",
  "scripts/take-source-maps.ts",
  "tsconfig.json",
];
const WORK = ".cache/dashboard";

export interface DashboardOptions {
  /** The folder to replace, inside the checkout. */
  output?: string;
  /** The sub-path that it will be hosted under. */
  basePath?: string;
  force?: boolean;
}

function sourcesKey(basePath: string): string {
  const inFolders = SOURCE_FOLDERS.flatMap((folder) =>
    listFiles(path.join(ROOT, folder)).map((file) => `${folder}/${file}`),
  );
  const files = [...SOURCE_FILES, ...inFolders.filter((file) => !/\.test\.tsx?$/.test(file))];
  return contentKey(basePath, ...files.flatMap((file) => [file, readFileSync(path.join(ROOT, file))]));
}

function readIfThere(file: string): string {
  return existsSync(file) ? readFileSync(file, "utf8") : "";
}

async function exportPages(draft: string, basePath: string): Promise<void> {
  const env = {
    AIRLOCK_BASE_PATH: basePath,
    AIRLOCK_EXPORT_DIR: draft,
    AIRLOCK_SOURCE_MAPS: "1",
    NEXT_TELEMETRY_DISABLED: "1",
  };
  if ((await runTool("next:next", ["build"], { env, toStderr: true })) !== 0) {
    throw new AirlockError("DASHBOARD_FAILED", "The dashboard did not build. The cause is above.");
  }
}

/** Two renames, so that a server of the old folder is without it only for an instant. */
function replaceFolder(target: string, draft: string): void {
  const old = `${draft}-old`;
  rmSync(old, { recursive: true, force: true });
  mkdirSync(path.dirname(target), { recursive: true });
  if (existsSync(target)) renameSync(target, old);
  renameSync(draft, target);
  rmSync(old, { recursive: true, force: true });
}

/** Builds the static dashboard, unless the folder already holds the build of today's sources. */
export async function buildDashboard(options: DashboardOptions = {}): Promise<void> {
  const { output = "out", basePath = process.env.AIRLOCK_BASE_PATH ?? "", force = false } = options;
  if (!/^(\/[\w.~-]+)*\/?$/.test(basePath)) {
    throw new AirlockError("BAD_BASE_PATH", `AIRLOCK_BASE_PATH is "${basePath}", which is not a path.`, {
      hint: "Give the part of the address after the host, such as /airlock.",
    });
  }
  const target = path.resolve(ROOT, output);
  const stampFile = path.join(ROOT, WORK, `${contentKey(output)}.stamp`);
  await withLock(path.join(ROOT, WORK, "lock"), async () => {
    const sources = sourcesKey(basePath);
    const stamp = (): string => contentKey(sources, readIfThere(path.join(target, MANIFEST)));
    if (!force && readIfThere(stampFile) === stamp()) return;
    progress("Building the dashboard");
    const draft = `${WORK}/draft`;
    await exportPages(draft, basePath);
    const bundled = takeSourceMaps(path.join(ROOT, draft), ROOT);
    writeWhole(path.join(ROOT, draft, NOTICES), licenceNotices("Airlock's dashboard", componentsOf(bundled)));
    hardenExport(path.join(ROOT, draft));
    replaceFolder(target, path.join(ROOT, draft));
    writeWhole(stampFile, stamp());
  });
}
