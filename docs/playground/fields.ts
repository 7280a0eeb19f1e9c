/** The page's text fields, and complaints about them. */
import { messageOf } from '../../packages/cli/src/errors.js';

export type Fields = Record<string, string>;

/** A complaint about one field. */
export class FieldError extends Error {
  constructor(
    readonly field: string,
    cause: unknown,
  ) {
    super(messageOf(cause));
  }
}

export async function blaming<Result>(field: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw new FieldError(field, error);
  }
}
