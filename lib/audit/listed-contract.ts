import * as z from "zod/mini";
import { accountIdSchema } from "@/lib/near/schema";

/** An entry of a watch list, whether the host's, the browser's or a file's. */
export const listedContractSchema = z.object({
  accountId: accountIdSchema,
  label: z.optional(z.string()),
  /** Spares the download of its code when the contract is first listed. */
  interface: z.optional(z.string()),
  /** The SputnikDAO that owns it. */
  dao: z.optional(accountIdSchema),
});
export type ListedContract = z.infer<typeof listedContractSchema>;
