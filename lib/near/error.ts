/** A failure that a person can act on: what happened, what to do next, and a stable code for programs. */
export class AirlockError extends Error {
  override readonly name = "AirlockError";
  readonly code: string;
  readonly hint: string | undefined;

  constructor(code: string, message: string, options: { hint?: string; cause?: unknown } = {}) {
    super(message, { cause: options.cause });
    this.code = code;
    this.hint = options.hint;
  }
}

/** An error as plain data, fit for a page, a terminal, JSON or a worker's message. */
export interface Problem {
  code: string;
  message: string;
  hint?: string;
}

export function toProblem(error: unknown): Problem {
  if (error instanceof AirlockError) return { code: error.code, message: error.message, hint: error.hint };
  return { code: "UNEXPECTED", message: error instanceof Error ? error.message : String(error) };
}

/** The cause and the next step as running text. */
export function problemText({ message, hint }: Pick<Problem, "message" | "hint">): string {
  return hint ? `${message} ${hint}` : message;
}

export function errorText(error: unknown): string {
  return problemText(toProblem(error));
}

export function hasCode(error: unknown, ...codes: string[]): error is AirlockError {
  return error instanceof AirlockError && codes.includes(error.code);
}
