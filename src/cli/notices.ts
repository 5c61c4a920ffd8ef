// What the command says about a file that it draws.
import type { Graph } from '../model/graph';
import { sumUpRepeats } from '../model/repeats';

export const MAX_ALIKE = 3;

/** `isChosen`: the user said which of the file's graphs to draw. */
export function noticesOn({ problems, graphNames }: Graph, name: string, isChosen: boolean): string[] {
  const warnings = sumUpRepeats(
    problems.filter(({ severity }) => severity !== 'hint'),
    MAX_ALIKE,
  );
  const notes = problems.filter(({ changesPicture }) => changesPicture);
  const hasOthers = graphNames.length > 1 && !isChosen;
  return [
    ...warnings.map(({ line, column, message }) => `${name}:${line}:${column}: warning: ${message}`),
    ...notes.map(({ line, column, message }) => `${name}:${line}:${column}: note: ${message}`),
    ...(hasOthers
      ? [
          `${name}: note: It holds ${graphNames.length} graphs, and only the first is drawn. --graph chooses another.`,
        ]
      : []),
  ];
}
