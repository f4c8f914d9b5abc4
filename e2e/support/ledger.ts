import type { BrowserContext } from "@playwright/test";
import { fromBase58 } from "@/lib/near/bytes";
import type { SigningKey } from "@/lib/near/sign";
import { signBytes } from "@/test/sign-bytes";

/** A stand-in for a Ledger with the NEAR app, behind a `navigator.hid` that is as strict as Chromium's. */
export interface Ledger {
  key: SigningKey;
  /** A status word with which it refuses every command, as a locked one does. */
  refusal: number | null;
  /** What its owner does about a transaction. */
  confirm(): Promise<boolean> | boolean;
  /** Whether the browser lets the page reach it. */
  permitted: boolean;
  /** Every transaction that it signed. */
  signed: Uint8Array[];
}

const [SIGN, PUBLIC_KEY, VERSION] = [2, 4, 6];
const LAST_CHUNK = 0x80;
const PATH_BYTES = 20;

/** Runs in the page. A command and its reply each travel in 64-byte reports: channel, tag, sequence, data. */
function installHid(): void {
  const outside = window as unknown as {
    ledgerCommand(apdu: number[]): Promise<number[]>;
    ledgerPermitted(permitted?: boolean): Promise<boolean>;
  };
  let received: number[] = [];
  const device = Object.assign(new EventTarget(), {
    vendorId: 0x2c97,
    productId: 0x5011,
    opened: false,
    async open() {
      if (device.opened) throw new DOMException("The device is already open.", "InvalidStateError");
      device.opened = true;
    },
    async close() {
      device.opened = false;
    },
    forget: () => outside.ledgerPermitted(false),
    async sendReport(_id: number, report: Uint8Array) {
      if (!device.opened) throw new DOMException("The device must be opened first.", "InvalidStateError");
      received.push(...report.subarray(5));
      const [high = 0, low = 0, ...command] = received;
      if (command.length < high * 256 + low) return;
      received = [];
      void outside.ledgerCommand(command.slice(0, high * 256 + low)).then((reply) => {
        const rest = [0, reply.length, ...reply];
        for (let sequence = 0; rest.length > 0 && device.opened; sequence++) {
          const bytes = new Uint8Array(64);
          bytes.set([...report.subarray(0, 4), sequence, ...rest.splice(0, 59)]);
          device.dispatchEvent(Object.assign(new Event("inputreport"), { data: new DataView(bytes.buffer) }));
        }
      });
    },
  });
  const hid = Object.assign(new EventTarget(), {
    device,
    getDevices: async () => ((await outside.ledgerPermitted()) ? [device] : []),
    async requestDevice() {
      if (!navigator.userActivation.isActive)
        throw new DOMException(
          "Must be handling a user gesture to show a permission request.",
          "SecurityError",
        );
      await outside.ledgerPermitted(true);
      return [device];
    },
    unplug() {
      device.opened = false;
      hid.dispatchEvent(Object.assign(new Event("disconnect"), { device }));
    },
  });
  Object.defineProperty(navigator, "hid", { value: hid });
}

export async function plugInLedger(context: BrowserContext, key: SigningKey): Promise<Ledger> {
  const ledger: Ledger = { key, refusal: null, confirm: () => true, permitted: false, signed: [] };
  const reply = (status: number, data: Iterable<number> = []): number[] => [
    ...data,
    status >> 8,
    status & 0xff,
  ];
  let chunks: number[] = [];

  await context.exposeFunction("ledgerCommand", async ([, instruction, p1, , , ...data]: number[]) => {
    if (ledger.refusal) return reply(ledger.refusal);
    if (instruction === VERSION) return reply(0x9000, [2, 3, 6]);
    if (instruction === PUBLIC_KEY)
      return reply(0x9000, fromBase58(ledger.key.publicKey.replace("ed25519:", "")));
    if (instruction !== SIGN) return reply(0x6d00);
    chunks.push(...data);
    if (p1 !== LAST_CHUNK) return reply(0x9000);
    const transaction = Uint8Array.from(chunks.slice(PATH_BYTES));
    chunks = [];
    if (!(await ledger.confirm())) return reply(0x6985);
    ledger.signed.push(transaction);
    return reply(0x9000, signBytes(ledger.key, transaction));
  });
  await context.exposeFunction("ledgerPermitted", (permitted = ledger.permitted) => {
    ledger.permitted = permitted;
    return permitted;
  });
  await context.addInitScript(installHid);
  return ledger;
}
