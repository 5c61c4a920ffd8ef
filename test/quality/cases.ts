// The drawings whose quality is guarded: the examples and generated graphs, across styles and kinds of edge.
import { join } from 'node:path';
import { dotOf, gridLinks, SPARSE_KINDS, sparseLinks } from '../../bench/generators';
import { area, bends, crossings, totalLength } from '../../src/analysis/metrics';
import { loadGraph } from '../../src/files/load';
import { readGraphText } from '../../src/formats/read';
import { layout } from '../../src/layout/layout';
import type { Drawing } from '../../src/model/drawing';
import type { Graph } from '../../src/model/graph';
import { Random } from '../../src/model/random';
import type { EdgeStyle, Style } from '../../src/model/style';

export const FIXTURES = join(__dirname, 'fixtures');

export interface QualityCase {
  name: string;
  hasPicture: boolean;
  draw(): Drawing;
}

const GENERATED: Record<string, () => string> = {
  'tree-40': () => dotOf(40, SPARSE_KINDS.tree(40, new Random(1))),
  'tree-90': () => dotOf(90, SPARSE_KINDS.tree(90, new Random(2))),
  'mesh-36': () => dotOf(36, gridLinks(6, 0.9, new Random(3)), false),
  'mesh-64': () => dotOf(64, gridLinks(8, 0.8, new Random(4))),
  'mesh-100': () => dotOf(100, gridLinks(10, 0.9, new Random(5)), false),
  'band-30': () => dotOf(30, sparseLinks(30, 42, new Random(6), 6)),
  'band-50': () => dotOf(50, sparseLinks(50, 70, new Random(7), 8)),
  'band-80': () => dotOf(80, sparseLinks(80, 110, new Random(8), 10)),
  'dense-12': () => dotOf(12, sparseLinks(12, 30, new Random(9))),
  'dense-20': () => dotOf(20, sparseLinks(20, 45, new Random(10))),
  'sparse-24': () => dotOf(24, sparseLinks(24, 30, new Random(11))),
  'sparse-35': () => dotOf(35, sparseLinks(35, 46, new Random(12)), false),
  'sparse-45': () => dotOf(45, sparseLinks(45, 58, new Random(13)), false),
  'sparse-60': () => dotOf(60, sparseLinks(60, 78, new Random(14))),
  'sparse-70': () => dotOf(70, sparseLinks(70, 84, new Random(15)), false),
};

function graphNamed(name: string): Graph {
  return name in GENERATED
    ? readGraphText(GENERATED[name](), `${name}.dot`)
    : loadGraph(join(__dirname, '../../media/examples', name));
}

function caseOf(hasPicture: boolean, [name, style, edges]: [string, Style?, EdgeStyle?]): QualityCase {
  return {
    name: [name.replace(/\..*/, ''), style, edges].filter(Boolean).join('-'),
    hasPicture,
    draw: () => layout(graphNamed(name), { style, edges }),
  };
}

const WITH_PICTURE: [string, Style?, EdgeStyle?][] = [
  ['shop.dot'],
  ['shop.dot', 'layered', 'orthogonal'],
  ['review.dot'],
  ['library.dot'],
  ['compiler.graphml'],
  ['warehouse.dot'],
  ['orchestra.dot', 'tree'],
  ['pond.dot', 'organic'],
  ['metro.dot', 'orthogonal'],
  ['backbone.dot', 'circular'],
  ['pathway.dot', 'stress'],
  ['sparse-24', 'organic', 'curved'],
];

const FIGURES_ONLY: [string, Style?, EdgeStyle?][] = [
  ['airline.dot'],
  ['borders.json'],
  ['factory.json'],
  ['flavours.dot'],
  ['trails.dot'],
  ['tree-40', 'tree', 'orthogonal'],
  ['tree-90', 'auto'],
  ['mesh-36', 'orthogonal'],
  ['mesh-64', 'layered', 'polyline'],
  ['mesh-100', 'stress', 'straight'],
  ['band-30', 'layered', 'orthogonal'],
  ['band-50', 'layered'],
  ['band-80', 'auto'],
  ['dense-12', 'circular', 'curved'],
  ['dense-20', 'layered'],
  ['sparse-35', 'orthogonal'],
  ['sparse-45', 'stress', 'polyline'],
  ['sparse-60', 'layered'],
  ['sparse-70', 'organic'],
];

export const CASES = [
  ...WITH_PICTURE.map((row) => caseOf(true, row)),
  ...FIGURES_ONLY.map((row) => caseOf(false, row)),
];

export function figuresOf(drawing: Drawing): Record<string, number> {
  return {
    crossings: crossings(drawing).count,
    bends: bends(drawing),
    area: Math.round(area(drawing)),
    length: Math.round(totalLength(drawing)),
  };
}
