/** A fault that the operator can mend. Its message is one line that names the cause and the remedy. */
export class OperatorError extends Error {}

/** The cause of a failure in a few words. A refused connection to "localhost" is an AggregateError with no message. */
export function reasonOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
