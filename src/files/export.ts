import { CODECS } from '../formats/codecs';
import { writeDrawio } from '../formats/drawio/write';
import type { Comparison } from '../model/changes';
import type { Drawing } from '../model/drawing';
import type { Graph } from '../model/graph';
import type { Exported, ExportFormat, ExportOptions } from '../protocol/export';
import { WHITE } from '../render/contrast';
import { toSvg } from '../render/svg';
import { DARK, LIGHT, TRANSPARENT } from '../render/theme';
import type * as Exporters from './exporters';
import { toHtml } from './html';

const THEMES = { light: LIGHT, dark: DARK, transparent: TRANSPARENT };

export async function exportDrawing(
  format: ExportFormat,
  graph: Graph,
  drawing: Drawing,
  { scale, theme: themeName = 'light', paper }: ExportOptions = {},
  comparison?: Comparison,
): Promise<Exported> {
  const theme = THEMES[themeName];
  const picture = theme === LIGHT ? drawing : withoutWhitePaper(drawing);
  switch (format) {
    case 'svg':
      return asText(toSvg(picture, theme));
    case 'png':
      return loadExporters().toPng(picture, { scale, theme });
    case 'pdf':
      return loadExporters().toPdf(picture, { theme, paper });
    case 'html':
      return asText(toHtml(graph, picture, themeName, comparison));
    case 'drawio':
      return asText(writeDrawio(graph.name, drawing), drawing.legend ? ['The legend is left out.'] : []);
    default: {
      const { write, losses } = CODECS[format];
      const leftOut: string[] = [];
      const text = write(graph, drawing, leftOut);
      return asText(text, losses(graph, drawing, leftOut));
    }
  }
}

/** The build makes these a file of their own, which is large, and is read on first use. */
function loadExporters(): typeof Exporters {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- import() does not find unbundled TypeScript.
  return require('./exporters');
}

/** Many tools write a white background as a matter of course. It must not undo the look that was asked for. */
function withoutWhitePaper(drawing: Drawing): Drawing {
  const { look } = drawing;
  return look?.background === WHITE ? { ...drawing, look: { ...look, background: undefined } } : drawing;
}

function asText(text: string, warnings: string[] = []): Exported {
  return { bytes: new TextEncoder().encode(text), warnings };
}
