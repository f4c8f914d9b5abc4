import { club } from "./club-cases";
import { escrow } from "./escrow-cases";
import type { Family } from "./family";
import { gallery } from "./gallery-cases";
import { grants } from "./grants-cases";
import { ledger } from "./ledger-cases";
import { market } from "./market-cases";
import { oracle } from "./oracle-cases";
import { pool } from "./pool-cases";
import { registry } from "./registry-cases";
import { tickets } from "./tickets-cases";
import { token } from "./token-cases";
import { vault } from "./vault-cases";

export const FAMILIES: Record<string, Family> = {
  market,
  vault,
  club,
  token,
  gallery,
  ledger,
  registry,
  pool,
  escrow,
  tickets,
  grants,
  oracle,
};
