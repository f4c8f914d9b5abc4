const basePath = (process.env.AIRLOCK_BASE_PATH ?? "").replace(/\/$/, "");

/** @type {import("next").NextConfig} */
const config = {
  output: "export",
  trailingSlash: true,
  basePath,
  // `npm run build` exports to a draft, adds the CSP and the manifest, and then moves it to out/.
  distDir: process.env.AIRLOCK_EXPORT_DIR ?? ".next",
  env: { AIRLOCK_BASE_PATH: basePath },
  // A random id would make two builds of one commit differ, and hosts compare builds by their hashes.
  generateBuildId: () => "airlock",
  // `npm run typecheck` covers the whole project.
  typescript: { ignoreBuildErrors: true },
  // They tell which packages were bundled, for the licence notices. They are not shipped.
  productionBrowserSourceMaps: process.env.AIRLOCK_SOURCE_MAPS === "1",
  turbopack: { root: import.meta.dirname },
};

export default config;
