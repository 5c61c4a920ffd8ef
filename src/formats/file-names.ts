import type { Graph } from '../model/graph';

const FORMAT_BY_EXTENSION: ReadonlyMap<string, Graph['format']> = new Map([
  ['dot', 'dot'],
  ['gv', 'dot'],
  ['graphml', 'graphml'],
  ['json', 'json'],
  ['jsonc', 'json'],
  ['cyjs', 'json'],
  ['elkj', 'json'],
  ['canvas', 'json'],
]);

export function formatOfFileName(fileName: string): Graph['format'] | undefined {
  return FORMAT_BY_EXTENSION.get(/\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '');
}

/** Whether a file of this name may hold a graph. Sidecars and constraints files only go with one. */
export function isGraphFileName(fileName: string): boolean {
  return formatOfFileName(fileName) !== undefined && !/\.(layout|constraints)\.json$/i.test(fileName);
}

export function constraintsFileName(fileName: string): string {
  return `${fileName.replace(/\.\w+$/, '')}.constraints.json`;
}
