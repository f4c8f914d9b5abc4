import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { listen } from "@/localnet/http";
import { serveDashboard } from "@/localnet/serve-dashboard";
import { compareHost, siteFolder } from "./compare-host";
import { hardenExport } from "./harden-export";
import { MANIFEST, writeManifest } from "./hash-manifest";
import { listFiles } from "./list-files";

const LEGACY = '<script src="/base/_next/legacy.js" noModule=""></script>';
const PAGE = `<html><head><meta charSet="utf-8"/>${LEGACY}</head><script>go()</script></html>`;
const FILES = {
  "index.html": PAGE,
  "contract/index.html": PAGE,
  "_next/a #1.js": "first",
  "_next/b.js": "second",
  "_next/legacy.js": "polyfills",
  "airlock.config.json": "{}",
};

let scratch: string;
let local: string;
let hosted: string;
let host: Awaited<ReturnType<typeof serveDashboard>>;

beforeEach(async () => {
  scratch = mkdtempSync(path.join(os.tmpdir(), "airlock-host-"));
  [local, hosted] = [path.join(scratch, "local"), path.join(scratch, "hosted")];
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(path.dirname(path.join(local, name)), { recursive: true });
    writeFileSync(path.join(local, name), text);
  }
  hardenExport(local);
  cpSync(local, hosted, { recursive: true });
  host = await serveDashboard({ port: 0, root: hosted, basePath: "/base" });
});
afterEach(async () => {
  await host.stop();
  rmSync(scratch, { recursive: true });
});

test("hardening drops the polyfills, and lists the rest as sha256sum would", () => {
  expect(listFiles(local)).not.toContain("_next/legacy.js");
  expect(readFileSync(path.join(local, "index.html"), "utf8")).not.toContain("legacy");
  expect(readFileSync(path.join(local, MANIFEST), "utf8")).toContain(
    "16367aacb67a4a017c8da8ab95682ccb390863780f7114dda0a0e0c55644c7c4  _next/b.js\n",
  );
});

test("hardening refuses a page in which a script would run ahead of the policy", () => {
  writeFileSync(path.join(local, "index.html"), '<script>go()</script><meta charset="utf-8">');
  expect(() => hardenExport(local)).toThrow(/before it loads anything/);
});

test("a faithful copy matches, whatever its config file says", async () => {
  writeFileSync(path.join(hosted, "airlock.config.json"), '{"version": 1}');
  expect(await compareHost(siteFolder(host.url), local)).toEqual([]);
});

test("changed and missing files are named, even when the host's manifest agrees with them", async () => {
  writeFileSync(path.join(hosted, "contract/index.html"), "something else");
  rmSync(path.join(hosted, "_next/b.js"));
  writeManifest(hosted);
  expect(await compareHost(siteFolder(host.url), local)).toEqual([
    { file: "_next/b.js", problem: "is missing (HTTP 404)" },
    { file: "contract/index.html", problem: "differs" },
  ]);
});

test("a host that does not answer is no match", async () => {
  const silent = await listen(0, async (request) => void request.socket.destroy());
  await expect(compareHost(siteFolder(silent.url), local)).rejects.toMatchObject({
    code: "HOST_UNREACHABLE",
  });
  await silent.stop();
});

test.each(["/a", "/a/", "/a/index.html", "/a/?network=mainnet#top"])(
  "takes %s for the folder /a/",
  (rest) => {
    expect(siteFolder(`https://example.org${rest}`).href).toBe("https://example.org/a/");
  },
);

test.each(["example.org", "file:///out", ""])("refuses the address %j", (address) => {
  expect(() => siteFolder(address)).toThrow(/not an http\(s\) address/);
});
