import { writeDot } from '../formats/dot/write';
import { writeGraphml } from '../formats/graphml/write';
import { jsonByLines } from '../formats/json-lines';
import type { Drawing } from '../model/drawing';
import type { Graph } from '../model/graph';
import type { Theme } from '../render/marks';
import { toSvg } from '../render/svg';
import { LIGHT } from '../render/theme';

export const EXPORT_FORMATS = ['svg', 'png', 'pdf', 'json', 'dot', 'graphml'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportOptions {
  /** Pixels for each point of a PNG. */
  scale?: number;
  theme?: Theme;
}

export interface Exported {
  bytes: Uint8Array;
  warnings: string[];
}

export async function exportDrawing(
  format: ExportFormat,
  graph: Graph,
  drawing: Drawing,
  { scale, theme = LIGHT }: ExportOptions = {},
): Promise<Exported> {
  switch (format) {
    case 'svg':
      return asText(toSvg(drawing, theme));
    case 'png':
      return (await import('./exporters')).toPng(drawing, { scale, theme });
    case 'pdf':
      return (await import('./exporters')).toPdf(drawing, { theme });
    case 'dot':
      return asText(writeDot(graph, drawing));
    case 'graphml':
      return asText(writeGraphml(graph, drawing));
    case 'json':
      return asText(jsonByLines(drawing));
  }
}

function asText(text: string): Exported {
  return { bytes: new TextEncoder().encode(text), warnings: [] };
}
