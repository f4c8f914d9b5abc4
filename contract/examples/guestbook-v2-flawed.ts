import { initializePolicy, type PolicyInput, updatable } from "near-airlock/contract";
import { assert, call, initialize, NearBindgen, near, Vector, view } from "near-sdk-js";
import { type Greeting, greeting, type Page, pageIndices, sourceMetadata } from "./guestbook-parts";

export * from "near-airlock/contract/methods";

interface Message extends Greeting {
  payment: string;
}

/**
 * Version 2 with a mistake, for the demo. Its migration succeeds and the contract accepts the state, but every
 * message is then shown under the wrong name. Only the comparison of behaviour finds that.
 */
@NearBindgen({ requireInit: true })
class GuestBook {
  messages = new Vector<Message>("m");

  @initialize({})
  init({ policy }: { policy: PolicyInput }): void {
    initializePolicy(policy);
  }

  @call({ privateFunction: true })
  migrate(): void {
    const old = JSON.parse(near.storageRead("STATE") ?? "{}");
    assert(old.payments, "only the state of version 1 can be migrated");
    const payments = Vector.reconstruct<string>(old.payments);
    for (let i = 0; i < this.messages.length; i++) {
      // The mistake: `greeting` takes the sender from the call, and the migration is the contract's own call.
      const { text, premium } = this.messages.get(i) as Greeting;
      this.messages.replace(i, { ...greeting(text), premium, payment: payments.get(i) as string });
    }
    payments.clear();
  }

  @call({ payableFunction: true })
  add_message({ text }: { text: string }): void {
    this.messages.push({ ...greeting(text), payment: String(near.attachedDeposit()) });
  }

  @view({})
  get_messages(page: Page): Message[] {
    return pageIndices(this.messages.length, page).map((i) => this.messages.get(i) as Message);
  }

  @view({})
  total_messages(): number {
    return this.messages.length;
  }
}

updatable(GuestBook);

export function contract_source_metadata(): void {
  near.valueReturn(sourceMetadata("2.0.0"));
}
