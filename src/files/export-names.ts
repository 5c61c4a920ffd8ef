// The names that exports get when the user gives none.
import { isGraphFileName } from '../formats/file-names';
import { FORMATS, GRAPH_FORMATS } from '../formats/formats';
import type { ExportFormat } from '../protocol/export';

/** An export in a format that we also read has a name that no source is likely to have. */
export function endingOf(format: ExportFormat): string {
  return format in FORMATS ? `drawing.${format}` : format;
}

export function stemOf(fileName: string): string {
  return fileName.replace(/(?<=.)\.\w+$/, '');
}

export function exportName(stem: string, graphIndex: number, format: ExportFormat): string {
  return `${stem}${graphIndex > 0 ? `-${graphIndex + 1}` : ''}.${endingOf(format)}`;
}

export function isExportName(fileName: string): boolean {
  return GRAPH_FORMATS.some((format) => fileName.toLowerCase().endsWith(`.${endingOf(format)}`));
}

/** Whether a file of this name may hold a graph, and is no export of one. */
export function isSourceName(fileName: string): boolean {
  return isGraphFileName(fileName) && !isExportName(fileName);
}

export function isSearchedFolder(name: string): boolean {
  return !name.startsWith('.') && name !== 'node_modules';
}

/** Their exports would have one name, at least where the file system ignores case. */
export function areNamesakes(first: string, second: string): boolean {
  return first !== second && stemOf(first).toLowerCase() === stemOf(second).toLowerCase();
}
