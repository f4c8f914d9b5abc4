import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { AirlockError, toProblem } from "@/lib/near/error";

export interface LocalServer {
  /** Such as http://127.0.0.1:3030, with no slash at the end. */
  url: string;
  stop(): Promise<void>;
}

export type Handler = (request: IncomingMessage, response: ServerResponse) => void | Promise<void>;

const LOOPBACK = "127.0.0.1";
/** Room for the longest address that a browser opens, so that the wallet can say why it refuses one. */
const MAX_HEADER_BYTES = 2_200_000;

/** Serves this computer alone. Port 0 takes a free one. */
export async function listen(port: number, handler: Handler): Promise<LocalServer> {
  // A client that reuses a connection just as it is closed for idling cannot tell whether its request ran.
  const server = createServer(
    { keepAliveTimeout: 0, maxHeaderSize: MAX_HEADER_BYTES },
    async (request, response) => {
      try {
        await handler(request, response);
      } catch (error) {
        if (response.headersSent) response.destroy();
        else respond(response, 500, "text/plain; charset=utf-8", toProblem(error).message);
      }
    },
  );
  await new Promise<void>((resolve, reject) => {
    server.once("error", (cause: NodeJS.ErrnoException) => {
      const reason = cause.code === "EADDRINUSE" ? "is in use" : `cannot be opened (${cause.code})`;
      reject(
        new AirlockError("PORT_UNAVAILABLE", `Port ${port} ${reason}.`, {
          hint: "Choose another with --port.",
          cause,
        }),
      );
    });
    server.listen(port, LOOPBACK, resolve);
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`,
    stop: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

export function respond(
  response: ServerResponse,
  status: number,
  type: string,
  body: string | Uint8Array,
): void {
  response.writeHead(status, { "content-type": type, "content-length": Buffer.byteLength(body) }).end(body);
}

/** Null when it is longer than `maxBytes`. */
export async function readBody(request: IncomingMessage, maxBytes: number): Promise<string | null> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request) {
    length += chunk.length;
    if (length <= maxBytes) chunks.push(chunk);
  }
  return length > maxBytes ? null : Buffer.concat(chunks).toString();
}

/** Lets any page call this server, as a node does. True when the request was only a browser asking. */
export function allowAnyOrigin(request: IncomingMessage, response: ServerResponse): boolean {
  response.setHeader("access-control-allow-origin", "*");
  if (request.method !== "OPTIONS") return false;
  response.writeHead(200, {
    "access-control-allow-methods": "GET, POST",
    "access-control-allow-headers": "*",
    "access-control-max-age": "3600",
  });
  response.end();
  return true;
}
