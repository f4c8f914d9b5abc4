import { createHash } from "node:crypto";
import { isAccountId } from "@/lib/near/account-id";
import { toBase58, toHex } from "@/lib/near/bytes";
import type { CallPermission } from "@/lib/near/types";
import { decodePublicKey } from "@/lib/vm/public-key";
import type { RuntimeAction, RuntimeTransaction } from "@/lib/vm/types";

export interface UnsignedTransaction extends RuntimeTransaction {
  publicKey: string;
  nonce: bigint;
  blockHash: string;
}

export interface DecodedTransaction extends UnsignedTransaction {
  hash: string;
  /** A byte for the curve, then the signature. */
  signature: Uint8Array;
  size: number;
}

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Borsh, as strictly as a node reads it, which near-api-js's decoder does not. */
class Reader {
  offset = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  take(length: number): Uint8Array {
    if (this.offset + length > this.#bytes.length) throw new RangeError("Unexpected length of input");
    this.offset += length;
    return this.#bytes.subarray(this.offset - length, this.offset);
  }

  integer(length: number): bigint {
    return this.take(length).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
  }

  flag(): boolean {
    const value = this.integer(1);
    if (value > 1n) throw new RangeError(`Unexpected variant tag: ${value}`);
    return value === 1n;
  }

  blob(): Uint8Array {
    return this.take(Number(this.integer(4)));
  }

  text(): string {
    return UTF8.decode(this.blob());
  }

  list<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let left = Number(this.integer(4)); left > 0; left--) items.push(read());
    return items;
  }

  accountId(): string {
    const text = this.text();
    if (!isAccountId(text))
      throw new RangeError(`invalid value: "${text.slice(0, 80)}", the Account ID is invalid`);
    return text;
  }

  /** A key or a signature with its curve's byte, given its length on ed25519 and on secp256k1. */
  onCurve(ed25519Length: number, secp256k1Length: number): Uint8Array {
    const start = this.offset;
    this.take(this.flag() ? secp256k1Length : ed25519Length);
    return this.#bytes.subarray(start, this.offset);
  }

  publicKey(): string {
    return decodePublicKey(this.onCurve(32, 64)) as string;
  }

  end(): void {
    if (this.offset !== this.#bytes.length) throw new RangeError("Not all bytes read");
  }
}

function readPermission(reader: Reader): "full" | CallPermission {
  // The nonce that comes first is ignored by the protocol.
  reader.take(8);
  if (reader.flag()) return "full";
  const allowance = reader.flag() ? reader.integer(16) : null;
  return { allowance, receiverId: reader.text(), methodNames: reader.list(() => reader.text()) };
}

function readAction(reader: Reader): RuntimeAction {
  const tag = Number(reader.integer(1));
  switch (tag) {
    case 0:
      return { type: "createAccount" };
    case 1:
      return { type: "deploy", code: reader.blob() };
    case 2:
      return {
        type: "call",
        method: reader.text(),
        args: reader.blob(),
        gas: reader.integer(8),
        deposit: reader.integer(16),
      };
    case 3:
      return { type: "transfer", amount: reader.integer(16) };
    case 4:
      return { type: "stake", amount: reader.integer(16), publicKey: reader.publicKey() };
    case 5:
      return { type: "addKey", publicKey: reader.publicKey(), permission: readPermission(reader) };
    case 6:
      return { type: "deleteKey", publicKey: reader.publicKey() };
    case 7:
      return { type: "deleteAccount", beneficiaryId: reader.accountId() };
    case 9:
      return { type: "publish", code: reader.blob(), by: reader.flag() ? "publisher" : "checksum" };
    case 10:
      return {
        type: "useGlobal",
        id: reader.flag() ? { publisherId: reader.accountId() } : { checksum: toHex(reader.take(32)) },
      };
    default:
      throw new RangeError(`Action ${tag} is not supported by this local chain`);
  }
}

function readTransaction(reader: Reader): UnsignedTransaction {
  return {
    signerId: reader.accountId(),
    publicKey: reader.publicKey(),
    nonce: reader.integer(8),
    receiverId: reader.accountId(),
    blockHash: toBase58(reader.take(32)),
    actions: reader.list(() => readAction(reader)),
  };
}

export function decodeUnsignedTransaction(bytes: Uint8Array): UnsignedTransaction {
  const reader = new Reader(bytes);
  const transaction = readTransaction(reader);
  reader.end();
  return transaction;
}

export function decodeSignedTransaction(bytes: Uint8Array): DecodedTransaction {
  const reader = new Reader(bytes);
  const transaction = readTransaction(reader);
  const hash = toBase58(createHash("sha256").update(bytes.subarray(0, reader.offset)).digest());
  const signature = reader.onCurve(64, 65);
  reader.end();
  return { ...transaction, hash, signature, size: bytes.length };
}
