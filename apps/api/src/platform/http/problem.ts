import { STATUS_CODES } from 'node:http';
import { describeFieldErrors, type FieldError, type ProblemDetails } from '#contract';

/** An error that reaches the client as RFC 9457 problem details. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly members: { errors?: FieldError[]; retryAfterSeconds?: number } & Record<string, unknown> = {},
  ) {
    super(detail);
  }

  static invalid(errors: FieldError[]): Problem {
    const first = errors.slice(0, 20);
    return new Problem(400, describeFieldErrors(first), { errors: first });
  }

  static notFound(what: string, id: string): Problem {
    return new Problem(404, `There is no ${what} with the id ${JSON.stringify(id)}.`);
  }

  get details(): ProblemDetails {
    const title = STATUS_CODES[this.status] ?? 'Error';
    return { type: 'about:blank', title, status: this.status, detail: this.message, ...this.members };
  }
}

/** The thing that was looked up, or else a 404. */
export function found<Thing>(thing: Thing | undefined, what: string, id: string): Thing {
  if (thing === undefined) throw Problem.notFound(what, id);
  return thing;
}
