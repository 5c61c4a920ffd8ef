import { append } from './lists';
import { kindOf, type Problem } from './source';

/** At most `most` problems of each kind, and then one that counts the rest and has all their fixes. */
export function sumUpRepeats(problems: readonly Problem[], most: number): Problem[] {
  const kinds = new Map<string, Problem[]>();
  for (const problem of problems) append(kinds, kindOf(problem), problem);
  const shown = new Map<Problem, Problem>();
  for (const alike of kinds.values()) {
    for (const problem of alike.slice(0, most)) shown.set(problem, problem);
    const last = alike[Math.min(most, alike.length) - 1];
    const more = alike.reduce((sum, { repeats = 0 }) => sum + repeats, Math.max(0, alike.length - most));
    if (more === 0) continue;
    const edits = alike.slice(most - 1).flatMap(({ fix }) => fix?.edits ?? []);
    const message = `${last.message} There ${more === 1 ? 'is' : 'are'} ${more} more like this.`;
    shown.set(last, { ...last, message, fix: last.fix && { ...last.fix, edits } });
  }
  return problems.flatMap((problem) => shown.get(problem) ?? []);
}
