// The Ledger module opens the device and never closes it, and an open device can be opened by nothing else: not by
// the next signature, another tab or Ledger's own app.

const LEDGER_VENDOR_ID = 0x2c97;

/** The part of WebHID that is used here. TypeScript has no types for it. */
interface HidDevice {
  vendorId: number;
  opened: boolean;
  close(): Promise<void>;
  forget(): Promise<void>;
}
type Hid = EventTarget & { getDevices(): Promise<HidDevice[]> };

function hid(): Hid | undefined {
  return (navigator as Navigator & { hid?: Hid }).hid;
}

async function ledgers(): Promise<HidDevice[]> {
  // A host's permissions policy may forbid WebHID altogether.
  const devices = await hid()
    ?.getDevices()
    .catch(() => []);
  return (devices ?? []).filter(({ vendorId }) => vendorId === LEDGER_VENDOR_ID);
}

export async function closeLedgers(): Promise<void> {
  await Promise.allSettled((await ledgers()).map((device) => device.opened && device.close()));
}

/** Also gives up the browser's permission to reach them. */
export async function forgetLedgers(): Promise<void> {
  await closeLedgers();
  await Promise.allSettled((await ledgers()).map(async (device) => device.forget()));
}

/** Rejects when a Ledger is pulled out, since the module would wait for its answer for ever. */
export function ledgerUnplugged(signal: AbortSignal): Promise<never> {
  return new Promise((_, reject) => {
    const listener = (event: Event & { device?: HidDevice }): void => {
      if (event.device?.vendorId === LEDGER_VENDOR_ID) reject(new Error("DisconnectedDevice"));
    };
    hid()?.addEventListener("disconnect", listener, { signal });
  });
}
