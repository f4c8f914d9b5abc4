import { stringifyJson } from "@/lib/near/json";

// Each wallet module brings an RPC client of its own, which knows one node, paces nothing, and reads between the
// click and the wallet's window. None can be replaced, but all call `fetch`: so they get an address that this
// page answers itself.

export type Answer = (method: string, params: Record<string, unknown>) => Promise<unknown>;

const answers = new Map<unknown, Answer>();

function intercept(): void {
  const fetchOutside = globalThis.fetch;
  globalThis.fetch = (input, init) => {
    const answer = answers.get(input);
    if (!answer) return fetchOutside(input, init);
    const { id, method, params } = JSON.parse(String(init?.body));
    return answer(method, params).then(
      (result) => new Response(stringifyJson({ jsonrpc: "2.0", id, result })),
    );
  };
}

/** An address to give a module as its node's. What `answer` throws, the module throws. */
export function moduleNode(answer: Answer): string {
  if (answers.size === 0) intercept();
  const url = `airlock:node/${answers.size}`;
  answers.set(url, answer);
  return url;
}
