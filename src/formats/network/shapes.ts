import type { GraphNode } from '../../model/graph';
import type { NodeLook } from '../../model/look';

type Shape = [name: string, look?: NodeLook];

const ROUNDED: Shape = ['box', { rounded: true }];

/** DOT's own names, which GraphML and JSON files often borrow. */
const SAME_IN_DOT =
  'box ellipse circle diamond triangle hexagon octagon pentagon septagon star square cylinder parallelogram ' +
  'trapezium invtrapezium invtriangle house invhouse note tab folder box3d component cds rarrow larrow egg ' +
  'doublecircle doubleoctagon plaintext';

/** The names of yEd, its flowchart and BPMN palettes, Cytoscape, vis and igraph, in lower case without hyphens. */
const SHAPES: ReadonlyMap<string, Shape> = new Map<string, Shape>([
  ...SAME_IN_DOT.split(' ').map((name): [string, Shape] => [name, [name]]),
  ...aliases('rect rectangle rectangle3d process cutrectangle crectangle vrectangle bigentity smallentity', [
    'box',
  ]),
  ...aliases(
    'roundrectangle roundedrectangle roundrect pill squircle barrel terminator activity delay',
    ROUNDED,
  ),
  ...aliases('oval start1 cloud attribute', ['ellipse']),
  ...aliases('dot sphere start2 event onpagereference sequentialdata', ['circle']),
  ...aliases('decision gateway relationship rounddiamond rhombus', ['diamond']),
  ...aliases('preparation conversation roundhexagon hexagonstanding', ['hexagon']),
  ...aliases('database directdata storeddata', ['cylinder']),
  ...aliases('data shearedrectangle rhomboid', ['parallelogram']),
  ...aliases('parallelogram2 shearedrectangle2', ['polygon', { sides: 4, skew: -0.6 }]),
  ...aliases('trapezoid trapez looplimit', ['trapezium']),
  ...aliases('trapezoid2 trapez2 manualoperation looplimitend', ['invtrapezium']),
  ...aliases('triangle2 triangledown vee', ['invtriangle']),
  ...aliases('roundtriangle', ['triangle']),
  ...aliases('star5 star5up star6 star8', ['star']),
  ...aliases('fatarrow', ['rarrow']),
  ...aliases('fatarrow2', ['larrow']),
  ...aliases('tag roundtag usermessage networkmessage', ['cds']),
  ...aliases('document card annotation papertype', ['note']),
  ...aliases('offpagereference', ['invhouse']),
  ...aliases('predefinedprocess', ['box', { peripheries: 2 }]),
  ...aliases('heptagon', ['septagon']),
  ...aliases('text none', ['plaintext']),
]);

function aliases(names: string, shape: Shape): [string, Shape][] {
  return names.split(' ').map((name) => [name, shape]);
}

export function shapeNamed(name: string | undefined): Shape | undefined {
  return SHAPES.get(name?.toLowerCase().replace(/[\s_-]/g, '') ?? '');
}

export function setShape(node: GraphNode, [name, look]: Shape): void {
  node.shape = name;
  Object.assign(node.look, look);
}

export const DEFAULT_SHAPE: Shape = ROUNDED;
