import { initializePolicy, type PolicyInput, updatable } from "near-airlock/contract";
import { call, initialize, NearBindgen, near, Vector, view } from "near-sdk-js";
import { type Greeting, greeting, type Page, pageIndices, sourceMetadata } from "./guestbook-parts";

export * from "near-airlock/contract/methods";

interface Message extends Greeting {
  payment: string;
  /** Nanoseconds; null for a message from before v3. */
  posted_at: string | null;
}

/** The records that v2 wrote have no `version`. */
type StoredMessage = (Omit<Message, "posted_at"> & { version?: 2 }) | (Message & { version: 3 });

function toMessage(stored: StoredMessage): Message {
  const { sender, text, premium, payment } = stored;
  return { sender, text, premium, payment, posted_at: stored.version === 3 ? stored.posted_at : null };
}

/** Adds a field by converting old records as they are read, so it follows v2 without a migration. */
@NearBindgen({ requireInit: true })
class GuestBook {
  messages = new Vector<StoredMessage>("m");

  @initialize({})
  init({ policy }: { policy: PolicyInput }): void {
    initializePolicy(policy);
  }

  @call({ payableFunction: true })
  add_message({ text }: { text: string }): void {
    const payment = String(near.attachedDeposit());
    this.messages.push({ version: 3, ...greeting(text), payment, posted_at: String(near.blockTimestamp()) });
  }

  @view({})
  get_messages(page: Page): Message[] {
    return pageIndices(this.messages.length, page).map((i) =>
      toMessage(this.messages.get(i) as StoredMessage),
    );
  }

  @view({})
  total_messages(): number {
    return this.messages.length;
  }
}

updatable(GuestBook);

export function contract_source_metadata(): void {
  near.valueReturn(sourceMetadata("3.0.0"));
}
