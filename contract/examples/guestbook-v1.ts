import { initializePolicy, type PolicyInput, updatable } from "near-airlock/contract";
import { call, initialize, NearBindgen, near, Vector, view } from "near-sdk-js";
import { type Greeting, greeting, type Page, pageIndices, sourceMetadata } from "./guestbook-parts";

export * from "near-airlock/contract/methods";

/** Keeps what was paid for each message in a list of its own. */
@NearBindgen({ requireInit: true })
class GuestBook {
  messages = new Vector<Greeting>("m");
  payments = new Vector<string>("p");

  @initialize({})
  init({ policy }: { policy: PolicyInput }): void {
    initializePolicy(policy);
  }

  @call({ payableFunction: true })
  add_message({ text }: { text: string }): void {
    this.messages.push(greeting(text));
    this.payments.push(String(near.attachedDeposit()));
  }

  @view({})
  get_messages(page: Page): Greeting[] {
    return pageIndices(this.messages.length, page).map((i) => this.messages.get(i) as Greeting);
  }

  @view({})
  get_payments(page: Page): string[] {
    return pageIndices(this.payments.length, page).map((i) => this.payments.get(i) as string);
  }

  @view({})
  total_messages(): number {
    return this.messages.length;
  }
}

updatable(GuestBook);

// Not a `@view`, which would need the state: a reviewer reads this from a binary that is not deployed yet.
export function contract_source_metadata(): void {
  near.valueReturn(sourceMetadata("1.0.0"));
}
