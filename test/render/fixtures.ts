import type { Drawing, DrawnEdge, DrawnNode } from '../../src/model/drawing';
import type { Mark, PathMark, TextMark } from '../../src/render/marks';

export function node(id: string, more: Partial<DrawnNode> = {}): DrawnNode {
  return { id, x: 50, y: 50, width: 80, height: 40, shape: 'box', label: id, ...more };
}

export function edge(more: Partial<DrawnEdge> = {}): DrawnEdge {
  const points: DrawnEdge['points'] = [
    [0, 0],
    [100, 0],
  ];
  return { id: 'e', source: 'a', target: 'b', directed: true, curve: 'polyline', points, ...more };
}

export function drawing(nodes: DrawnNode[], edges: DrawnEdge[] = [], more: Partial<Drawing> = {}): Drawing {
  return {
    format: 'graphwright-drawing',
    version: 1,
    style: 'keep',
    width: 100,
    height: 100,
    nodes,
    edges,
    ...more,
  };
}

function leaves(marks: Mark[]): Mark[] {
  return marks.flatMap((mark) => (mark.kind === 'group' ? leaves(mark.marks) : mark));
}

export const texts = (marks: Mark[]) =>
  leaves(marks).filter((mark): mark is TextMark => mark.kind === 'text');
export const paths = (marks: Mark[]) =>
  leaves(marks).filter((mark): mark is PathMark => mark.kind === 'path');

export function pointsOf({ path }: PathMark) {
  return [...path.matchAll(/(-?[\d.]+) (-?[\d.]+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
}

export function leftOf(text: TextMark): number {
  return text.x - text.width * { start: 0, middle: 0.5, end: 1 }[text.anchor];
}

// prettier-ignore
export const SHAPES = [
  'box', 'polygon', 'ellipse', 'circle', 'egg', 'triangle', 'plaintext', 'plain', 'diamond', 'trapezium',
  'parallelogram', 'house', 'pentagon', 'hexagon', 'septagon', 'octagon', 'doublecircle', 'doubleoctagon',
  'tripleoctagon', 'invtriangle', 'invtrapezium', 'invhouse', 'Mdiamond', 'Msquare', 'Mcircle', 'square', 'star',
  'underline', 'cylinder', 'note', 'tab', 'folder', 'box3d', 'component', 'promoter', 'cds', 'terminator', 'utr',
  'primersite', 'restrictionsite', 'fivepoverhang', 'threepoverhang', 'noverhang', 'assembly', 'signature',
  'insulator', 'ribosite', 'rnastab', 'proteasesite', 'proteinstab', 'rpromoter', 'rarrow', 'larrow', 'lpromoter',
  'record', 'Mrecord', 'point',
];
