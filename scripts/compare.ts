// Renders our picture of each file beside Graphviz's, on one sheet.
// Usage: npm run compare -- FILE… --out SHEET.png [--style S] [--edges E] [--alone] [--dark] [--width PIXELS]
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { plainDot } from '../bench/plain-dot';
import { loadGraph } from '../src/files/load';
import { decodeText } from '../src/formats/decode';
import { layout } from '../src/layout/layout';
import type { LayoutOptions } from '../src/layout/options';
import type { Style } from '../src/model/style';
import { toSvg } from '../src/render/svg';
import { DARK, LIGHT } from '../src/render/theme';

const ENGINES = { stress: 'neato', organic: 'sfdp', circular: 'circo', auto: 'neato' } as const;
const FONT_FOLDERS = ['/usr/share/fonts/truetype/liberation', '/usr/share/fonts/truetype/dejavu'];
const CAPTION_HEIGHT = 20;
const MAX_ZOOM = 1.5;

const { values, positionals } = parseArgs({
  options: {
    out: { type: 'string', default: 'compare.png' },
    style: { type: 'string' },
    edges: { type: 'string' },
    width: { type: 'string', default: '1800' },
    alone: { type: 'boolean' },
    dark: { type: 'boolean' },
  },
  allowPositionals: true,
});

interface Tile {
  caption: string;
  svg: string;
}

async function tilesOf(path: string): Promise<Tile[]> {
  const graph = loadGraph(path);
  const drawing = layout(graph, { style: values.style, edges: values.edges } as LayoutOptions);
  const ours = {
    caption: `${basename(path)}: ${drawing.style}`,
    svg: toSvg(drawing, values.dark ? DARK : LIGHT),
  };
  if (values.alone) return [ours];
  const engine = (ENGINES as Partial<Record<Style, 'neato' | 'sfdp' | 'circo'>>)[drawing.style] ?? 'dot';
  const text = graph.format === 'dot' ? decodeText(readFileSync(path), path) : plainDot(graph);
  try {
    const svg = (await Graphviz.load()).layout(text, 'svg', engine);
    return [
      ours,
      { caption: `Graphviz ${engine}`, svg: svg.slice(svg.indexOf('<svg'), svg.indexOf('</svg>') + 6) },
    ];
  } catch {
    Graphviz.unload();
    return [
      ours,
      { caption: 'Graphviz failed', svg: '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>' },
    ];
  }
}

const font = {
  fontBuffers: FONT_FOLDERS.filter(existsSync).flatMap((folder) =>
    readdirSync(folder).map((name) => readFileSync(join(folder, name))),
  ),
  defaultFontFamily: 'Liberation Sans',
};

/** The renderer knows the fonts by their own names alone. */
function withInstalledFonts(svg: string): string {
  return svg.replace(/font-family="([^"]*)"/g, (_, list: string) => {
    const face = /mono|courier/i.test(list) ? 'Mono' : /times|(?<!sans-)serif/i.test(list) ? 'Serif' : 'Sans';
    return `font-family="Liberation ${face}"`;
  });
}

function imageOf(svg: string, width: number, height: number): { png: string; width: number; height: number } {
  const natural = new Resvg(svg, { font: { fontBuffers: [] } });
  const zoom = Math.min(MAX_ZOOM, width / natural.width, height / natural.height);
  const image = new Resvg(svg, { font, fitTo: { mode: 'zoom', value: zoom } }).render();
  return { png: Buffer.from(image.asPng()).toString('base64'), width: image.width, height: image.height };
}

await initWasm(readFileSync(require.resolve('@resvg/resvg-wasm/index_bg.wasm')));
const tiles: Tile[] = [];
for (const path of positionals) tiles.push(...(await tilesOf(path)));
const width = Number(values.width);
const columns = tiles.length > 6 ? 4 : Math.min(2, tiles.length);
const cellHeight = width / Math.max(1.3, Math.ceil(tiles.length / columns));
const marks: string[] = [];
let top = 0;
for (let first = 0; first < tiles.length; first += columns) {
  const heights = tiles.slice(first, first + columns).map(({ caption, svg }, column) => {
    const image = imageOf(withInstalledFonts(svg), width / columns - 10, cellHeight - CAPTION_HEIGHT);
    const x = (column * width) / columns + 5;
    marks.push(
      `<text x="${x}" y="${top + 15}" font-size="14" fill="#c00">${caption.replace(/[<&]/g, '_')}</text>`,
      `<image x="${x}" y="${top + CAPTION_HEIGHT}" width="${image.width}" height="${image.height}" href="data:image/png;base64,${image.png}"/>`,
    );
    return image.height + CAPTION_HEIGHT + 5;
  });
  top += Math.max(...heights);
}
const sheet = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${top}">${marks.join('')}</svg>`;
writeFileSync(values.out, new Resvg(sheet, { font, background: 'white' }).render().asPng());
console.log(values.out);
