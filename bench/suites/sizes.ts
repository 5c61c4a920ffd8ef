// Node sizes beside Graphviz's, on the nodes whose file names a font.
import { readFileSync } from 'node:fs';
import { findGraphFiles } from '../../src/files/find';
import type { Size } from '../../src/model/geometry';
import { measureNode } from '../../src/render/measure';
import { loadSample, sampleOf, type Sample } from '../graphs';
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { sum, type Suite } from '../suite';

const TOLERANCE = 0.1;
const SHAPES = [
  'box',
  'ellipse',
  'circle',
  'diamond',
  'hexagon',
  'house',
  'cylinder',
  'note',
  'record',
  'plaintext',
];
const FONTS = ['Helvetica', 'Arial', 'Times-Roman', 'Courier'];
const LABELS = ['a', 'Parse the input', 'two\\nlines', 'HTTP_STATUS_404\\lnot found\\l'];

function generatedSample(): Sample {
  const attributes = SHAPES.flatMap((shape) =>
    FONTS.flatMap((font) => LABELS.map((label) => `shape=${shape} fontname="${font}" label="${label}"`)),
  );
  return sampleOf('generated', `digraph {\n${attributes.map((list, i) => `n${i} [${list}]`).join('\n')}\n}`);
}

/** Sizes do not depend on the layout, so the quickest engine serves. A file that Graphviz refuses has none. */
async function graphvizSizes(dot: string): Promise<Map<string, Size>> {
  const graphviz = await Graphviz.load();
  const text = dot.replace(/\}\s*$/, () => '\ngraph [layout=osage splines=false]\n}\n');
  try {
    const output = graphviz.layout(text, 'json0', 'osage').replace(/\p{Cc}/gu, ' ');
    const { objects = [] } = JSON.parse(output) as {
      objects?: { name: string; width?: string; height?: string }[];
    };
    return new Map(
      objects.map(({ name, width, height }) => [
        name,
        { width: 72 * Number(width), height: 72 * Number(height) },
      ]),
    );
  } catch {
    return new Map();
  }
}

/** For each node that names a font, whether both its sides are near Graphviz's. */
async function verdicts({ dot, graph }: Sample): Promise<boolean[]> {
  const theirs = await graphvizSizes(dot);
  return graph.nodes.flatMap((node) => {
    const expected = theirs.get(node.id);
    if (node.group || !expected || !node.attributes.has('fontname')) return [];
    const size = measureNode(node);
    return (['width', 'height'] as const).every(
      (side) => Math.abs(size[side] - expected[side]) <= TOLERANCE * expected[side],
    );
  });
}

export const sizes: Suite = async ({ corpus, quick, report }) => {
  const paths = (corpus === undefined ? [] : findGraphFiles(corpus)).filter(
    (path) =>
      /\.(dot|gv)$/i.test(path) && /fontname/i.test(readFileSync(path, 'latin1').replaceAll('\0', '')),
  );
  const samples =
    paths.length > 0 ? paths.filter((_, i) => !quick || i % 5 === 0).map(loadSample) : [generatedSample()];
  const files: boolean[][] = [];
  for (const sample of samples) files.push(await verdicts(sample));
  const judged = files.filter((file) => file.length > 0);
  const percent = (all: boolean[]): number => (100 * all.filter(Boolean).length) / all.length;
  const where = `${judged.flat().length} nodes in ${paths.length > 0 ? `${judged.length} files` : 'a generated file'}`;
  report({
    what: `% of sizes within 10% of Graphviz's, ${where}`,
    ours: percent(judged.flat()),
    atLeast: 95,
  });
  report({ what: 'the same, mean over the files', ours: sum(judged.map(percent)) / judged.length });
};
