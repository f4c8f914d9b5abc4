import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseHostConfig } from "./host-config";

const config = {
  version: 1,
  defaultNetwork: "mainnet",
  networks: {
    mainnet: {
      rpcUrls: ["https://rpc.example"],
      contracts: [{ accountId: "app.near", label: "Café", interface: "near-plugins", dao: "dao.near" }],
    },
  },
};
const text = JSON.stringify(config);

test("the file that ships is valid", () => {
  expect(parseHostConfig(readFileSync("public/airlock.config.json")).version).toBe(1);
});

test.each(["utf8", "utf16le"] as const)("version 1 opens as %s with a byte-order mark", (encoding) => {
  expect(parseHostConfig(Buffer.from(`\ufeff${text}`, encoding))).toEqual(config);
});

test.each([
  [text.slice(0, -1), /is not JSON/],
  [text.replace('"version":1', '"version":2'), /at version/],
  [text.replace("https://rpc.example", "javascript:x"), /networks\.mainnet\.rpcUrls\.0/],
  [text.replace('{"mainnet"', '{"mainet"'), /networks\.mainet/],
  [text.replace('"rpcUrls"', '"rpcUrl"'), /networks\.mainnet\.rpcUrl\b/],
])("a mistake is named: %#", (broken, words) => {
  expect(() => parseHostConfig(Buffer.from(broken))).toThrow(words);
});
