import { exec, spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { loadExample } from "@/contract/toolchain/examples";
import { createClient } from "@/lib/near/client";
import { viewAccount, viewJson } from "@/lib/near/read";
import { ROOT, runTool } from "@/scripts/task";
import { expect, test } from "./support/fixtures";
import { button, COOLDOWN_S, checksumOf, liveChecksum, pickExample } from "./support/guestbook";
import { approveInWallet, openAs, signAndConfirm, signIn } from "./support/wallet";

// One install serves all of them.
test.describe.configure({ mode: "default", timeout: 600_000 });

let project: string;
let emptyCache: string;

/** A user's shell: without what `npm test` adds, and with no registry to fall back on. */
function userEnv(more = {}) {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_)|npm_config_local_prefix|INIT_CWD)/i.test(name),
  );
  return {
    ...Object.fromEntries(own),
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
    ...more,
  };
}

async function run(command: string, cwd = project) {
  return (await promisify(exec)(command, { cwd, env: userEnv() })).stdout;
}

async function startDemo() {
  const env = userEnv({ AIRLOCK_CACHE: emptyCache });
  const isWindows = process.platform === "win32";
  const child = spawn("npx airlock demo --port 0 --json", {
    cwd: project,
    env,
    shell: true,
    detached: !isWindows,
  });
  let errors = "";
  child.stderr.on("data", (chunk) => (errors += chunk));
  const stop = () => (isWindows ? run(`taskkill /pid ${child.pid} /t /f`) : process.kill(-Number(child.pid)));
  let output = "";
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
    output += chunk;
    if (/^}$|^{.*}$/m.test(output)) return { ...JSON.parse(output), stop };
  }
  throw new Error(`The demo ended: ${errors}`);
}

function counterSource(step: number) {
  return `
import { initializePolicy, type PolicyInput, updatable } from "near-airlock/contract";
import { call, initialize, NearBindgen, view } from "near-sdk-js";

export * from "near-airlock/contract/methods";

@NearBindgen({ requireInit: true })
class Counter {
  count = 0;
  @initialize({}) init({ policy }: { policy: PolicyInput }): void { initializePolicy(policy); }
  @call({}) increment(): void { this.count += ${step}; }
  @view({}) get_count(): number { return this.count; }
}

updatable(Counter);
`;
}

test.beforeAll(async () => {
  test.setTimeout(900_000);
  project = mkdtempSync(path.join(os.tmpdir(), "airlock project "));
  emptyCache = path.join(project, "cache");
  mkdirSync(path.join(project, "src"));
  writeFileSync(path.join(project, "package.json"), '{"name": "counter", "private": true, "type": "module"}');
  const [{ filename }] = JSON.parse(await run(`npm pack --json --pack-destination "${project}"`, ROOT));
  await run(`npm install --no-audit ./${filename}`);
});
test.afterAll(() => rmSync(project, { recursive: true, force: true }));

test("installing brings no other package and no install script", () => {
  const { packages } = JSON.parse(readFileSync(path.join(project, "package-lock.json"), "utf8"));
  expect(Object.keys(packages)).toEqual(["", "node_modules/near-airlock"]);
  expect(packages["node_modules/near-airlock"].hasInstallScript).toBeUndefined();
});

test("the package carries the notices of the command and of its contracts' engine", () => {
  const notices = readFileSync(
    path.join(project, "node_modules/near-airlock/dist/THIRD-PARTY-NOTICES.txt"),
    "utf8",
  );
  for (const name of ["commander", "zod", "QuickJS", "near-sdk-js"])
    expect(notices).toMatch(new RegExp(`^${name} `, "m"));
  expect(existsSync(path.join(project, "node_modules/near-airlock/out/THIRD-PARTY-NOTICES.txt"))).toBe(true);
});

test("npx airlock demo runs the main job, and needs no compiler", async ({ page }) => {
  const demo = await startDemo();
  try {
    const guestbook = "guestbook.test.near";
    const client = createClient({ rpcUrls: [demo.rpcUrl] });
    const messages = await viewJson(client, guestbook, "get_messages", {});
    const dialog = page.getByRole("dialog");

    await openAs(page, demo.url, { accountId: "maintainer.test.near" });
    await page.goto(`${demo.url}/propose/?id=${guestbook}`);
    const sample = await page.request.get(`${demo.url}/samples/guestbook-v2.wasm`);
    const file = { name: "guestbook-v2.wasm", mimeType: "application/wasm", buffer: await sample.body() };
    await page.getByLabel("Contract file").setInputFiles(file);
    await page.getByLabel("Init method").fill("migrate");
    await button(page, "Propose the upgrade").click();
    await approveInWallet(page);
    await dialog.getByRole("button", { name: "Later" }).click();

    await signIn(page, { accountId: "owner.test.near" });
    await expect(button(page, "Accept the upgrade")).toHaveAccessibleDescription(/cooldown has not ended/);
    await client.request("sandbox_fast_forward", { delta_height: COOLDOWN_S });
    await pickExample(page, "Your own build", "guestbook-v2");
    await expect(page.getByText("Checksums match")).toBeVisible();
    await button(page, "Accept the upgrade").click();
    await signAndConfirm(page);

    expect((await viewAccount(client, guestbook)).checksum).toBe(await checksumOf("guestbook-v2"));
    expect(await viewJson(client, guestbook, "get_messages", {})).toMatchObject(messages as object);
    expect(existsSync(emptyCache)).toBe(false);
  } finally {
    await demo.stop();
  }
});

test("a project imports the library, builds and upgrades itself", async ({ chain, team }) => {
  async function build(step: number) {
    writeFileSync(path.join(project, "src/counter.ts"), counterSource(step));
    const { checksum, output } = JSON.parse(await run("npx airlock build src/counter.ts --json"));
    return { checksum, output, code: readFileSync(path.join(project, output)) };
  }
  const counter = await chain.createAccount("counter");
  const { accountId } = team.owner;
  const policy = { maintainers: [accountId], owners: [accountId], cooldown: 60_000 };
  await chain.deploy(counter, (await build(1)).code, { method: "init", args: { policy } });
  await chain.mustCall(team.owner, counter, "increment");

  const next = await build(10);
  const signing = `--rpc ${chain.rpcUrl} --signer ${accountId} --key-file "${await team.owner.keyFile()}" --yes`;
  await run(`npx airlock propose ${counter.accountId} ${next.output} ${signing}`);
  await chain.fastForward(61);
  await run(`npx airlock accept ${counter.accountId} --checksum ${next.checksum} ${signing}`);

  expect(await liveChecksum(chain, counter)).toBe(next.checksum);
  await chain.mustCall(team.owner, counter, "increment");
  expect(await chain.view(counter, "get_count")).toBe(11);
});

test("the installed package builds the same bytes as the checkout", async () => {
  await run("npx airlock build node_modules/near-airlock/contract/examples/guestbook-v3.ts v3.wasm --force");
  expect(readFileSync(path.join(project, "v3.wasm")).equals(await loadExample("guestbook-v3"))).toBe(true);
});

test("the library's types reach a project", async () => {
  const compilerOptions = { module: "nodenext", strict: true, noEmit: true };
  writeFileSync(
    path.join(project, "tsconfig.json"),
    JSON.stringify({ compilerOptions, files: ["typed.ts"] }),
  );
  // An unused directive is an error, so this fails if the types are `any`.
  const source = `import { initializePolicy } from "near-airlock/contract";
    export { accept_update } from "near-airlock/contract/methods";
    initializePolicy({ maintainers: [], owners: ["a.near"], cooldown: 1 });
    // @ts-expect-error
    initializePolicy({ owners: 1 });`;
  writeFileSync(path.join(project, "typed.ts"), source);
  expect(await runTool("typescript:tsc", ["--project", project])).toBe(0);
});
