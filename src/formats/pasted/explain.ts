import { InputError, type Problem, type SourceText } from '../../model/source';
import type { InputFormat } from '../formats';
import { pastedCharacters } from './characters';
import { surroundingText } from './surroundings';

/** The error with its cause in front, where that lies in how the text was pasted. */
export function explained(error: InputError, source: SourceText, format: InputFormat): InputError {
  if (format === 'csv' || !error.range || /which is the limit|is not a graph/.test(error.message))
    return error;
  const surroundings = surroundingText(source, error.range.start);
  if (surroundings) return errorOf(surroundings, []);
  const pasted = pastedCharacters(source, format);
  const cause = pasted.find(({ line }) => line === error.line);
  if (cause)
    return errorOf(
      cause,
      pasted.filter((problem) => problem !== cause),
    );
  const { message, line, column, range, others } = error;
  return pasted.length > 0 ? new InputError(message, line, column, range, [...others, ...pasted]) : error;
}

function errorOf(
  { message, line, column, start, end, fix }: Problem,
  others: readonly Problem[],
): InputError {
  return Object.assign(new InputError(message, line, column, { start, end }, others), { fix });
}
