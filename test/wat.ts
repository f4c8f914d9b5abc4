import loadWabt from "wabt";

const wabt = await loadWabt();

/** Features that NEAR refuses are on, so that tests can write modules for it to refuse. */
const FEATURES = {
  exceptions: true,
  threads: true,
  tail_call: true,
  memory64: true,
  multi_memory: true,
  extended_const: true,
};

/** Assembles WebAssembly's text format, without validating it. */
export function wat(text: string): Uint8Array {
  const module = wabt.parseWat("test.wat", text, FEATURES);
  try {
    return module.toBinary({}).buffer;
  } finally {
    module.destroy();
  }
}
