import { InputError } from '../model/source';

/** A fault in the user's file goes to `recover`. Any other error is thrown on. */
export function catchInputError<T, R = undefined>(work: () => T, recover?: (error: InputError) => R): T | R {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return recover?.(error) as R;
  }
}
