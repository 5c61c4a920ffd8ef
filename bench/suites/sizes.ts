// Node sizes beside Graphviz's, on the nodes whose file names a font.
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { readFileSync } from 'node:fs';
import type { Size } from '../../src/model/geometry';
import { measureNode } from '../../src/render/measure';
import { loadSample, readableGraphFiles, sampleOf, type Sample } from '../graphs';
import type { Suite } from '../suite';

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
    const output = graphviz.layout(text, 'json', 'osage').replace(/\p{Cc}/gu, ' ');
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

interface Verdict {
  /** Both sides are near Graphviz's. */
  near: boolean;
  font: string;
}

async function verdicts({ dot, graph }: Sample): Promise<Verdict[]> {
  const theirs = await graphvizSizes(dot);
  return graph.nodes.flatMap((node) => {
    const [expected, font] = [theirs.get(node.id), node.attributes.get('fontname')];
    if (node.group || !expected || font === undefined) return [];
    const size = measureNode(node);
    const near = (['width', 'height'] as const).every(
      (side) => Math.abs(size[side] - expected[side]) <= TOLERANCE * expected[side],
    );
    return { near, font };
  });
}

/** This build of Graphviz has no font library. It measures any name that its tables lack as plain Times. */
async function fontsKnownToGraphviz(fonts: string[]): Promise<Set<string>> {
  const nodes = [...fonts, 'Times'].map((font, i) => `${i} [fontname=${JSON.stringify(font)}]`);
  const sizes = await graphvizSizes(
    `graph {\nnode [shape=plain label="Sphinx of black quartz"]\n${nodes.join('\n')}\n}`,
  );
  const times = sizes.get(`${fonts.length}`)?.width;
  return new Set(
    fonts.filter(
      (font, i) => /^times(.roman| new roman)?$/i.test(font) || sizes.get(`${i}`)?.width !== times,
    ),
  );
}

function percentNear(all: Verdict[]): number {
  return (100 * all.filter((verdict) => verdict.near).length) / all.length;
}

export const sizes: Suite = async (context) => {
  const { corpus, quick, report } = context;
  const paths = (corpus === undefined ? [] : readableGraphFiles(corpus, context)).filter(
    (path) =>
      /\.(dot|gv)$/i.test(path) && /fontname/i.test(readFileSync(path, 'latin1').replaceAll('\0', '')),
  );
  const samples =
    paths.length > 0 ? paths.filter((_, i) => !quick || i % 5 === 0).map(loadSample) : [generatedSample()];
  const all: Verdict[] = [];
  for (const sample of samples) all.push(...(await verdicts(sample)));
  const known = await fontsKnownToGraphviz([...new Set(all.map((verdict) => verdict.font))]);
  const measured = all.filter((verdict) => known.has(verdict.font));
  const nodes = `${all.length} ${paths.length > 0 ? '' : 'generated '}nodes`;
  report({
    what: `% within 10% of Graphviz's size, ${nodes} that name a font`,
    ours: percentNear(all),
    atLeast: 95,
  });
  report({
    what: `the same for the ${measured.length} whose font Graphviz has widths for`,
    ours: percentNear(measured),
    atLeast: 95,
  });
};
