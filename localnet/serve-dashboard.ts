import { existsSync } from "node:fs";
import { readFile, realpath, stat } from "node:fs/promises";
import { extname, join, sep } from "node:path";
import { packageRoot } from "@/contract/toolchain/package-root";
import { AirlockError } from "@/lib/near/error";
import { type LocalServer, listen, respond } from "./http";

export interface DashboardOptions {
  /** 0 takes a free one. */
  port: number;
  /** The static export; the package's own `out/` when left out. */
  root?: string;
  /** The sub-path that the export was built for, such as "/airlock". */
  basePath?: string;
  /** Served as airlock.config.json in place of the export's. It is read at each request, so it may change. */
  config?: object | Promise<object>;
  /** More files, by their path below the base, such as "/samples/a.wasm". */
  files?: ReadonlyMap<string, Uint8Array>;
}

const TEXT = "text/plain; charset=utf-8";
const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".ico": "image/x-icon",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": TEXT,
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

function typeOf(path: string): string {
  return TYPES[extname(path)] ?? "application/octet-stream";
}

/** The file or folder that a request names, unless it is missing or lies outside the root, as a link may. */
async function locate(root: string, path: string): Promise<{ file: string; isFolder: boolean } | null> {
  try {
    const file = await realpath(join(root, decodeURIComponent(path)));
    if (!`${file}${sep}`.startsWith(`${root}${sep}`)) return null;
    return { file, isFolder: (await stat(file)).isDirectory() };
  } catch {
    return null;
  }
}

/** Serves the dashboard as a static host would. Its `url` includes the base path. */
export async function serveDashboard(options: DashboardOptions): Promise<LocalServer> {
  const { port, config, files, root: folder = join(packageRoot(), "out") } = options;
  const basePath = `/${options.basePath ?? ""}`.replace(/^\/+/, "/").replace(/\/+$/, "");
  if (!existsSync(join(folder, "index.html"))) {
    throw new AirlockError("DASHBOARD_NOT_BUILT", `There is no dashboard in ${folder}.`, {
      hint: "Build it with npm run build.",
    });
  }
  const root = await realpath(folder);

  const server = await listen(port, async (request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD")
      return respond(response, 405, TEXT, "Only GET is served.");
    const { pathname, search } = new URL(`http://localhost${request.url}`);
    const redirect = (to: string): void =>
      void response.writeHead(302, { location: to.replace(/^\/+/, "/") + search }).end();
    if (basePath && (pathname === "/" || pathname === basePath)) return redirect(`${basePath}/`);
    const path = pathname.startsWith(`${basePath}/`) ? pathname.slice(basePath.length) : null;

    response.setHeader("x-content-type-options", "nosniff").setHeader("x-frame-options", "DENY");
    response.setHeader("cache-control", "no-cache");
    const given =
      path === "/airlock.config.json" && config ? JSON.stringify(await config) : files?.get(path ?? "");
    if (given) return respond(response, 200, typeOf(pathname), given);

    const found = path === null ? null : await locate(root, path.endsWith("/") ? `${path}index.html` : path);
    if (found?.isFolder) return redirect(`${pathname}/`);
    // Next puts a hash of its contents in the name of each of these files.
    if (found && path?.startsWith("/_next/static/"))
      response.setHeader("cache-control", "max-age=31536000, immutable");
    const file = found?.file ?? (await locate(root, "/404.html"))?.file;
    if (!file) return respond(response, 404, TEXT, "Not found.");
    respond(response, found ? 200 : 404, typeOf(file), await readFile(file));
  });
  return { ...server, url: server.url + basePath };
}
