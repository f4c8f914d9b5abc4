import { club } from "./club-cases";
import type { Family } from "./family";
import { ledger } from "./ledger-cases";
import { market } from "./market-cases";
import { pool } from "./pool-cases";
import { registry } from "./registry-cases";
import { token } from "./token-cases";
import { vault } from "./vault-cases";

export const FAMILIES: Record<string, Family> = { market, vault, club, token, ledger, registry, pool };
