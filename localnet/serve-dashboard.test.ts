import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, it } from "vitest";
import type { LocalServer } from "./http";
import { serveDashboard } from "./serve-dashboard";

const config = { version: 1 };
let folder: string;
let server: LocalServer;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "airlock-serve-"));
  const root = join(folder, "out");
  await mkdir(join(root, "contract"), { recursive: true });
  await mkdir(join(folder, "outside"));
  const files = {
    "out/index.html": "home",
    "out/404.html": "missing",
    "out/contract/index.html": "contract",
    "outside/a.txt": "private",
  };
  for (const [name, contents] of Object.entries(files)) await writeFile(join(folder, name), contents);
  await symlink(join(folder, "outside"), join(root, "link"), "junction");
  server = await serveDashboard({ port: 0, root, basePath: "airlock/", config });
});
afterAll(async () => {
  await server.stop();
  await rm(folder, { recursive: true });
});

/** Sends the path as it is written, which fetch would tidy first. */
async function request(path) {
  const response = await new Promise((resolve) => get(server.url, { path }, resolve));
  return [response.statusCode, response.headers.location ?? (await text(response))];
}

it("serves pages under its base path", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/airlock$/);
  expect(await request("/airlock/contract/?id=a.near")).toEqual([200, "contract"]);
  expect(await request("/airlock/contract?id=a.near")).toEqual([302, "/airlock/contract/?id=a.near"]);
  expect(await request("/")).toEqual([302, "/airlock/"]);
  expect(await request("/contract/")).toEqual([404, "missing"]);
});

it("serves the given configuration as it is now", async () => {
  config.defaultNetwork = "local";
  expect(await request("/airlock/airlock.config.json")).toEqual([
    200,
    '{"version":1,"defaultNetwork":"local"}',
  ]);
});

it.each(["../outside/a.txt", "..%2foutside%2fa.txt", "..%5coutside%5ca.txt", "link/a.txt", "%00", "%"])(
  "serves nothing for %s",
  async (path) => {
    expect(await request(`/airlock/${path}`)).toEqual([404, "missing"]);
  },
);

it("says when there is nothing to serve", async () => {
  await expect(serveDashboard({ port: 0, root: folder })).rejects.toMatchObject({
    code: "DASHBOARD_NOT_BUILT",
  });
});
