import { findFormat, READ_FORMATS, type Format, type InputFormat } from './formats';

export function formatOfFileName(fileName: string): InputFormat | undefined {
  const extension = /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
  return findFormat(({ extensions }) => extensions.includes(extension));
}

/** How to tell whether a file of this name holds a graph, where the name is not enough. */
export function contentTestOf(fileName: string): Format['holdsGraph'] {
  const format = formatOfFileName(fileName);
  return format && READ_FORMATS[format].holdsGraph;
}

/** Whether a file of this name may hold a graph. Sidecars and constraints files only go with one. */
export function isGraphFileName(fileName: string): boolean {
  return formatOfFileName(fileName) !== undefined && !/\.(layout|constraints)\.json$/i.test(fileName);
}

export function constraintsFileName(fileName: string): string {
  return `${fileName.replace(/\.\w+$/, '')}.constraints.json`;
}
