import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { exampleSource, loadExample } from "@/contract/toolchain/examples";
import { packageRoot } from "@/contract/toolchain/package-root";
import { sha256Hex } from "@/lib/wasm/checksum";
import { jsonOf, setUpCli } from "@/test/cli-command";

const cli = setUpCli();

test("inspect describes a file, compares two, and names what a wrong file is", async () => {
  const [v1, v2] = [await loadExample("guestbook-v1"), await loadExample("guestbook-v2")];
  const [first, second] = [cli.save("v1.wasm", v1), cli.save("v2.wasm", v2)];
  expect(jsonOf(await cli.run("inspect", first, "--json"))).toMatchObject({
    valid: true,
    checksum: await sha256Hex(v1),
    size: v1.length,
    methods: expect.arrayContaining(["accept_update"]),
    problems: [],
  });
  expect(await cli.run("inspect", first, second)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Methods added +migrate/),
  });

  for (const content of ["<!doctype html><html>", v1.subarray(0, 5000), "", new Uint8Array(16_000_001)]) {
    const result = jsonOf(await cli.run("inspect", cli.save("wrong.wasm", content), "--json"), 1);
    expect(result).toMatchObject({ valid: false, methods: [], problems: [{ message: expect.any(String) }] });
  }
  expect(await cli.run("inspect", "absent.wasm")).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining("does not exist"),
  });
  expect(await cli.run("inspect", ".")).toMatchObject({ code: 2, stderr: expect.stringContaining("folder") });
});

test("every command has help with an example, and is in the manual", async () => {
  const manual = readFileSync(path.join(packageRoot(), "docs/cli.md"), "utf8");
  const help = await cli.run("--help");
  expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining("Exit codes") });
  const listed =
    help.stdout.slice(0, help.stdout.indexOf("Examples:")).match(/(?<=^ {2})[a-z][a-z-]+/gm) ?? [];
  const commands = listed
    .filter((name) => name !== "help")
    .map((name) => (name === "policy" ? "policy propose" : name));
  expect(commands).toEqual(expect.arrayContaining(["inspect", "accept", "demo"]));
  for (const command of commands) {
    const { stdout } = await cli.run(...command.split(" "), "--help");
    expect(stdout).toContain(`Examples:\n  airlock ${command}`);
    const options = (stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm) ?? []).filter((name) => name !== "--help");
    expect([command, ...options].filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
  }
});

test("a mistake on the command line exits 2, with nothing on stdout", async () => {
  for (const args of [
    [],
    ["acept"],
    ["status"],
    ["status", "a.near"],
    ["status", "a.near", "--rpc", "nowhere"],
    ["serve", "--port", "70000"],
  ]) {
    expect(await cli.run(...args), args.join(" ")).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(/\w/),
    });
  }
});

test("build writes the same bytes as the project's own build", async () => {
  const checksum = await sha256Hex(await loadExample("guestbook-v1"));
  expect(
    jsonOf(await cli.run("build", exampleSource("guestbook-v1"), "built/book.wasm", "--json")),
  ).toMatchObject({ checksum });
  expect(await sha256Hex(readFileSync(path.join(cli.folder, "built/book.wasm")))).toBe(checksum);
});

test("serve hosts the dashboard with a config file, and names a port in use", async () => {
  const config = { version: 1, networks: { testnet: { contracts: [{ accountId: "app.testnet" }] } } };
  const server = cli.start([
    "serve",
    "--port",
    "0",
    "--config",
    cli.save("config.json", `\ufeff${JSON.stringify(config)}`),
  ]);
  const [url = "", port = ""] = /http:\S+:(\d+)/.exec(await server.says(/Ctrl-C/)) ?? [];
  expect(await (await fetch(url)).text()).toContain("Airlock");
  expect(await (await fetch(`${url}/airlock.config.json`)).json()).toEqual(config);
  expect(await cli.run("serve", "--port", port)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(port),
  });
});

test("demo prints its address and the options with which the command works on it", async () => {
  const demo = cli.start(["demo", "--port", "0", "--json"]);
  await demo.says(/^}/m);
  const text = await demo.says(/"accounts"/);
  const { url, rpcUrl, credentialsFolder } = JSON.parse(text.slice(0, text.indexOf("\n}") + 2));
  expect((await fetch(url)).status).toBe(200);
  const signing = [
    "--rpc",
    rpcUrl,
    "--credentials",
    credentialsFolder,
    "--signer",
    "owner.test.near",
    "--yes",
  ];
  expect(await cli.run("reject", "cooling.test.near", ...signing)).toMatchObject({ code: 0 });
  demo.child.kill("SIGINT");
  // Windows has no signals: there the process is simply ended.
  if ((await demo.result).code === 0) expect(existsSync(credentialsFolder)).toBe(false);
  else expect(process.platform).toBe("win32");
});
