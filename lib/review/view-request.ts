import { AirlockError } from "@/lib/near/error";
import { revealLine } from "@/lib/near/text";
import type { ViewRequest } from "./model";

/** A view as someone typed it. The arguments are passed on as written, so that large numbers stay whole. */
export function parseViewRequest(method: string, args = ""): ViewRequest {
  const request = { method: method.trim(), args: args.trim() || "{}" };
  if (request.method === "" || revealLine(request.method, 256) !== request.method) {
    throw new AirlockError("INVALID_METHOD", "That is not the name of a method.", {
      hint: "Type one, such as get_messages.",
    });
  }
  try {
    JSON.parse(request.args);
    return request;
  } catch {
    throw new AirlockError("INVALID_JSON", "The view's arguments are not JSON.", {
      hint: 'Use straight double quotes, as in {"limit": 10}.',
    });
  }
}
