import type { Adapter } from "@/lib/governance/adapter";
import { NO_CAPABILITIES } from "./common";

export const watchOnly: Adapter = {
  id: "watch-only",
  interface: "watch-only",
  label: "Watch-only",
  capabilities: NO_CAPABILITIES,
  caveats: [
    "This account has no upgrade interface that Airlock knows. Its code and keys can be watched, but nothing can be proposed or approved here, and a pending upgrade would not show.",
  ],
  methods: [],
  uploadMethods: [],
  recognises: () => true,
  readStatus: async () => ({}),
  encode: () => null,
  decode: () => null,
};
