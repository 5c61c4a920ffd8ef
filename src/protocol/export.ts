// What can be asked of an export, and its messages and jobs.
import { GRAPH_FORMATS, type GraphFormat } from '../formats/formats';
import { PAGE_SIZE_HELP, parsePageSize } from '../model/page';
import type { Picture } from './snapshot';

export type ExportFormat = 'svg' | 'png' | 'pdf' | 'html' | 'drawio' | GraphFormat;
export const EXPORT_FORMATS: readonly ExportFormat[] = [
  'svg',
  'png',
  'pdf',
  'html',
  'drawio',
  ...GRAPH_FORMATS,
];
export const EXPORT_THEMES = ['light', 'dark', 'transparent'] as const;
export type ExportTheme = (typeof EXPORT_THEMES)[number];

export const DEFAULT_SCALE = 2;
export const SCALE_HELP = 'a number from 0.01 to 100';
export const PAPER_HELP = `auto, fit, ${PAGE_SIZE_HELP}`;

export interface ExportOptions {
  /** Pixels for each point of a PNG. */
  scale?: number;
  theme?: ExportTheme;
  /** For a PDF: `auto` is the drawing's own pages, `fit` one page of its size, and a page size packs it onto such pages. */
  paper?: string;
}

export function isScale(value: unknown): value is number {
  return typeof value === 'number' && value >= 0.01 && value <= 100;
}

export function isPaper(value: unknown): value is string {
  return typeof value === 'string' && (['auto', 'fit'].includes(value) || parsePageSize(value) !== undefined);
}

export interface Exported {
  bytes: Uint8Array;
  warnings: string[];
}

export interface ExportJobs {
  /** A sealed export can later be told from other files. */
  export(input: {
    picture: Picture;
    format: ExportFormat;
    options?: ExportOptions;
    sealed?: boolean;
  }): Exported;
  /** Whether these bytes are a sealed export that nobody has changed. */
  hasIntactSeal(input: { bytes: Uint8Array }): boolean;
  /** Whether this is a graph, and no export of one. */
  isSourceGraph(input: { bytes: Uint8Array; fileName: string }): boolean;
}

/** Only a page can put an image on the clipboard. It answers with `imageCopied`. */
export type ExportToView = { type: 'clipboardImage'; png: Uint8Array };

export type ExportToHost =
  /** Without a format, the user is asked for it and for the options. */
  | { type: 'export'; format?: ExportFormat }
  | { type: 'copyImage' }
  | { type: 'imageCopied'; refusal?: string };
