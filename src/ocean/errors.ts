/** A failure caused by the input, whose message is fit to show to the user as it stands. */
export class InputError extends Error {
  override readonly name = "InputError";
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The message of an `InputError` that was caught. Anything else is thrown on. */
export function refusalIn(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}
