// ELK: nested "children", with coordinates from the parent's corner, and edges that may end at ports.
import type { Point } from '../../model/geometry';
import type { Compass, Graph, GraphEdge, GraphNode, LayoutHints, Port } from '../../model/graph';
import type { SourceText } from '../../model/source';
import { DIRECTIONS, isOneOf, type EdgeStyle, type Style } from '../../model/style';
import { GraphBuilder, plainEdge, plainNode, type HyperedgeEnd } from '../builder';
import { plainLabel, toLength, withoutGaps } from '../values';
import type { JsonGraph } from './shape';
import { attributesOf, isObject, textOf, type Json, type JsonObject } from './value';

const STRUCTURAL = ['id', 'sources', 'targets', 'source', 'target', 'children', 'edges', 'ports'];
const FONT = { size: 11 };
const SIDES: ReadonlyMap<string | undefined, Compass> = new Map([
  ['north', 'n'],
  ['east', 'e'],
  ['south', 's'],
  ['west', 'w'],
]);
const STYLES: ReadonlyMap<string | undefined, Style> = new Map([
  ['force', 'organic'],
  ['stress', 'stress'],
  ['mrtree', 'tree'],
  ['radial', 'tree'],
]);
const ROUTINGS: ReadonlyMap<string | undefined, EdgeStyle> = new Map([
  ['polyline', 'polyline'],
  ['splines', 'spline'],
]);

function isElk(root: Json): root is JsonObject {
  if (!isObject(root) || !root.list('children') || root.has('nodes')) return false;
  const isElkOnly = (object: JsonObject): boolean =>
    ['edges', 'layoutOptions', 'ports', 'labels', 'width'].some((name) => object.has(name));
  const children = root.objects('children');
  return children.slice(0, 1).every((child) => child.has('id')) && [root, ...children].some(isElkOnly);
}

export function elkGraph(root: Json): JsonGraph | undefined {
  return isElk(root)
    ? { name: root.text('id') ?? '', read: (source) => new ElkReader(source).read(root) }
    : undefined;
}

/** An option's value in lower case. Its name may have any of ELK's prefixes. */
function option(object: JsonObject, name: string): string | undefined {
  const options = ['layoutOptions', 'properties'].flatMap((field) => object.object(field)?.entries() ?? []);
  return textOf(options.find(([key]) => key === name || key.endsWith(`.${name}`))?.[1])?.toLowerCase();
}

function elkEnds(edge: JsonObject, end: 'source' | 'target'): string[] {
  const single = edge.text(`${end}Port`) ?? edge.text(end);
  return single === undefined ? edge.items(`${end}s`).flatMap((id) => textOf(id) ?? []) : [single];
}

function labelText(object: JsonObject): string | undefined {
  const texts = object.objects('labels').flatMap((label) => label.text('text') ?? []);
  return texts.length > 0 ? texts.join('\n') : object.text('label');
}

function pointOf(object: JsonObject | undefined, origin: Point): Point | undefined {
  const [x, y] = [object?.number('x'), object?.number('y')];
  return x === undefined || y === undefined ? undefined : { x: origin.x + x, y: origin.y + y };
}

/** What the coordinates of a node's children, and of the edges listed in it, are measured from. */
interface CoordinateModes {
  shapes: string;
  edges: string;
}

const ORIGIN: Point = { x: 0, y: 0 };

function modesOf(holder: JsonObject, outer: CoordinateModes): CoordinateModes {
  const own = (name: string): string | undefined => option(holder, name)?.replace('inherit', '');
  return { shapes: own('shapeCoords') || outer.shapes, edges: own('edgeCoords') || outer.edges };
}

class ElkReader {
  private readonly builder: GraphBuilder;
  private readonly ports: Map<string, { node: string; port?: Port }> = new Map();
  private readonly corners: Map<string | undefined, Point> = new Map();
  private readonly edges: [edge: JsonObject, corner: Point, mode: string][] = [];

  constructor(source: SourceText) {
    this.builder = new GraphBuilder(source, 'json');
  }

  read(root: JsonObject): Graph {
    this.readContent(root, undefined, ORIGIN, { shapes: 'parent', edges: 'container' });
    for (const [edge, corner, mode] of this.edges) {
      const container = mode === 'container' ? this.corners.get(edge.text('container') ?? '\0') : undefined;
      this.readEdge(edge, mode === 'root' ? ORIGIN : (container ?? corner));
    }
    const graph = this.builder.finish(true, attributesOf(root, STRUCTURAL));
    const places = new Set(
      graph.nodes.flatMap(({ position }) => (position ? `${position.x},${position.y}` : [])),
    );
    const isLaidOut = places.size > 1 && places.size * 2 > graph.nodes.length;
    graph.hints = { ...hintsOf(root), ...(isLaidOut && { style: 'keep', positions: 'exact' }) };
    for (const node of graph.nodes) {
      if (isLaidOut && node.position) node.fixedSize = true;
      else delete node.position;
    }
    return graph;
  }

  private readContent(
    holder: JsonObject,
    parent: string | undefined,
    corner: Point,
    outer: CoordinateModes,
  ): void {
    const modes = modesOf(holder, outer);
    this.corners.set(holder.text('id'), corner);
    for (const edge of holder.objects('edges')) this.edges.push([edge, corner, modes.edges]);
    for (const child of holder.objects('children')) {
      const id = child.text('id');
      if (id === undefined) {
        this.builder.warn('A node without an id is not drawn.', child);
        continue;
      }
      const own = pointOf(child, modes.shapes === 'root' ? ORIGIN : corner);
      this.builder.addNode(withoutGaps({ ...nodeOf(id, child, own), parent }));
      this.readPorts(id, child);
      this.readContent(child, id, own ?? corner, modes);
    }
  }

  private readPorts(node: string, object: JsonObject): void {
    const ports = object.objects('ports');
    for (const port of ports) {
      const compass = SIDES.get(option(port, 'side'));
      this.ports.set(port.text('id') ?? '', { node, port: compass && { compass } });
    }
    for (const compass of SIDES.values()) {
      const onSide = ports.filter((port) => SIDES.get(option(port, 'side')) === compass);
      const clockwise = onSide.sort(
        (a, b) => Number(option(a, 'index') ?? 0) - Number(option(b, 'index') ?? 0),
      );
      clockwise.forEach((port, index) => {
        const along = (index + 1) / (clockwise.length + 1) - 0.5;
        const [x, y] =
          compass === 'n'
            ? [along, -0.5]
            : compass === 'e'
              ? [0.5, along]
              : compass === 's'
                ? [-along, 0.5]
                : [-0.5, -along];
        if (clockwise.length > 1)
          this.ports.set(port.text('id') ?? '', { node, port: { compass, offset: { x, y } } });
      });
    }
  }

  private endOf(id: string): { node: string; port?: Port } {
    return (this.builder.node(id) ? undefined : this.ports.get(id)) ?? { node: id };
  }

  private readEdge(object: JsonObject, corner: Point): void {
    const [sources, targets] = (['source', 'target'] as const).map((role) =>
      elkEnds(object, role).map((id): HyperedgeEnd => ({ ...this.endOf(id), role, range: object })),
    );
    const [id, attributes] = [object.text('id'), attributesOf(object, STRUCTURAL)];
    if (sources.length === 0 || targets.length === 0)
      return this.builder.warn('An edge needs a source and a target. This one is not drawn.', object);
    if (sources.length + targets.length > 2)
      return this.builder.addHyperedge({ id, ends: [...sources, ...targets], attributes, range: object });
    const [[from], [to]] = [sources, targets];
    const edge = plainEdge({
      id: id ?? '',
      source: from.node,
      target: to.node,
      directed: true,
      attributes,
      range: object,
    });
    Object.assign(edge, withoutGaps({ sourcePort: from.port, targetPort: to.port }));
    putGeometry(edge, object, corner);
    this.builder.addEdge(edge);
  }
}

function nodeOf(id: string, object: JsonObject, corner: Point | undefined): GraphNode {
  const node = plainNode(id, attributesOf(object, STRUCTURAL), object);
  const [width, height] = [toLength(object.get('width')), toLength(object.get('height'))];
  node.label = { ...plainLabel(labelText(object) ?? id), font: FONT };
  if (object.items('children').length === 0) node.look.margin = { x: 4, y: 2 };
  const position = corner && { x: corner.x + (width ?? 0) / 2, y: corner.y + (height ?? 0) / 2 };
  return { ...node, ...withoutGaps({ width, height, position }) };
}

function putGeometry(edge: GraphEdge, object: JsonObject, corner: Point): void {
  const text = labelText(object);
  if (text) edge.label = { ...plainLabel(text), font: FONT };
  const points = object
    .objects('sections')
    .flatMap((section) => [
      section.object('startPoint'),
      ...section.objects('bendPoints'),
      section.object('endPoint'),
    ])
    .flatMap((point) => pointOf(point, corner) ?? []);
  if (points.length < 2) return;
  edge.route = { curve: 'polyline', points };
  const [label] = object.objects('labels');
  const at = pointOf(label, corner);
  if (at)
    edge.labelPosition = {
      x: at.x + (label.number('width') ?? 0) / 2,
      y: at.y + (label.number('height') ?? 0) / 2,
    };
}

function hintsOf(root: JsonObject): LayoutHints {
  const algorithm = option(root, 'algorithm')?.split('.').pop();
  const style = STYLES.get(algorithm) ?? 'layered';
  const direction = option(root, 'direction');
  const isLayered = style === 'layered';
  return withoutGaps({
    style,
    direction: isOneOf(DIRECTIONS, direction) ? direction : isLayered ? 'right' : undefined,
    edges: ROUTINGS.get(option(root, 'edgeRouting')) ?? (isLayered ? 'orthogonal' : undefined),
    radial: algorithm === 'radial' || undefined,
    nodeGap: toLength(option(root, 'spacing.nodeNode'), 1000),
    layerGap: toLength(option(root, 'nodeNodeBetweenLayers'), 1000),
  });
}
