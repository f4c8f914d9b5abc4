import { createReadStream } from "node:fs";
import { mkdir, rename, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import { AirlockError } from "@/lib/near/error";
import { decodeText } from "@/lib/wasm/decode-text";
import { checkFileSize, readWasm } from "@/lib/wasm/intake";
import { tell } from "./terminal";

const CAUSES: Record<string, string> = {
  ENOENT: "it does not exist",
  ENOTDIR: "part of its path is a file",
  EEXIST: "part of its path is a file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ENOSPC: "the disk is full",
};

function fileError(verb: "read" | "write", file: string, error: unknown): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (error instanceof AirlockError || !code) return error;
  return new AirlockError(
    `CANNOT_${verb.toUpperCase()}`,
    `Cannot ${verb} ${file}: ${CAUSES[code] ?? code}.`,
    {
      hint: "Check the path. It must name a file.",
    },
  );
}

/** `checkSize` throws for too many bytes. It runs before reading, and along the way for a pipe. */
export async function readBytes(
  file: string,
  checkSize: (bytes: number) => void = checkFileSize,
): Promise<Uint8Array> {
  try {
    checkSize((await stat(file)).size);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of createReadStream(file)) {
      size += chunk.length;
      checkSize(size);
      chunks.push(chunk);
    }
    return new Uint8Array(Buffer.concat(chunks));
  } catch (error) {
    throw fileError("read", file, error);
  }
}

export async function readCodeFile(file: string): Promise<Uint8Array> {
  const { code, note } = readWasm(await readBytes(file));
  tell([note]);
  return code;
}

/** JSON, or @FILE. It is checked and given back as text, since writing it anew would round large numbers. */
export async function readJsonArgument(option: string, value: string): Promise<string> {
  const text = value.startsWith("@") ? decodeText(await readBytes(value.slice(1))).trim() : value;
  try {
    JSON.parse(text);
    return text;
  } catch {
    throw new AirlockError("INVALID_JSON", `${option} is not valid JSON.`, {
      hint: value.startsWith("@")
        ? "Correct the file."
        : "If your shell took the quotes away, put the JSON in a file and write @FILE.",
    });
  }
}

/** All or nothing, so that a failure never leaves half a file where a good one was. */
export async function writeText(file: string, text: string): Promise<void> {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    const existing = await stat(file).catch(() => null);
    // A pipe or a device must be written to, and never replaced.
    if (existing && !existing.isFile()) return await writeFile(file, text);
    await mkdir(path.dirname(file), { recursive: true });
    await writeFile(draft, text, { flush: true });
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw fileError("write", file, error);
  }
}
