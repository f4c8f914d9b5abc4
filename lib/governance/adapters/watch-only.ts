import type { Adapter } from "@/lib/governance/adapter";
import { NO_CAPABILITIES } from "./common";

export const watchOnly: Adapter = {
  id: "watch-only",
  interface: "watch-only",
  label: "Watch-only",
  capabilities: NO_CAPABILITIES,
  caveats: [
    "This account has no upgrade interface that Airlock knows, so nothing can be proposed or approved through one. Its code and keys can be watched, and a file can be reviewed against it.",
  ],
  methods: [],
  uploadMethods: [],
  recognises: () => true,
  readStatus: async () => ({}),
  encode: () => null,
  decode: () => null,
};
