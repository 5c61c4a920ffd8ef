// The picture while the threshold slides: no node moves, and what comes in is drawn at no more cost than its size.
import { withoutGaps } from '../../formats/values';
import type { ArrangedNode } from '../../model/arrangement';
import type { Drawing, DrawnEdge, DrawnNode, Pair } from '../../model/drawing';
import type { Point } from '../../model/geometry';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import { append } from '../../model/lists';
import { exitPoint, type Outlined } from '../../model/outline';
import type { Revision } from '../../model/revision';
import { measureNode, outlineOf } from '../../render/measure';
import { idsOf } from './derived';

/** Turning by this angle each time spreads any number of nodes evenly round one. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const GAP = 16;

/** It remembers where it has put each node, so that none jumps from one frame to the next. */
export class Slide {
  private readonly nodes: Map<string, DrawnNode>;
  private readonly edges: Map<string, DrawnEdge>;
  private readonly own: { nodes: Set<string>; edges: Set<string> };
  private readonly arranged: Map<string, Point>;
  private readonly satellites = new Map<string, number>();
  private strays = 0;

  constructor(
    private readonly drawing: Drawing,
    arranged: readonly ArrangedNode[] = [],
  ) {
    this.nodes = new Map(drawing.nodes.map((node) => [node.id, node]));
    this.edges = new Map(drawing.edges.map((edge) => [edge.id, edge]));
    this.own = { nodes: idsOf(drawing.nodes), edges: idsOf(drawing.edges) };
    this.arranged = new Map(arranged.map((node) => [node.id, node]));
  }

  /** How the drawing must change to show the graph. */
  revisionFor(graph: Graph): Revision {
    const specs = new Map(graph.nodes.map((node) => [node.id, node]));
    const newNodes = graph.nodes.filter(({ id, group }) => !group && !this.own.nodes.has(id));
    const newEdges = graph.edges.filter(({ id }) => !this.own.edges.has(id));
    this.place(
      newNodes.filter(({ id }) => !this.nodes.has(id)),
      newEdges,
      specs,
    );
    const edgeIds = idsOf(graph.edges);
    const { left, top, width, height } = this.drawing;
    return {
      ...withoutGaps({ left, top, width, height }),
      nodes: newNodes.flatMap(({ id }) => this.nodes.get(id) ?? []),
      edges: newEdges.flatMap((edge) => this.edges.get(edge.id) ?? this.line(edge, specs) ?? []),
      goneNodes: [...this.own.nodes].filter((id) => !specs.has(id)),
      goneEdges: [...this.own.edges].filter((id) => !edgeIds.has(id)),
    };
  }

  /** Where it was arranged, or else round a neighbour, or else in rows below the picture. */
  private place(
    fresh: readonly GraphNode[],
    edges: readonly GraphEdge[],
    specs: ReadonlyMap<string, GraphNode>,
  ): void {
    if (fresh.length === 0) return;
    const neighbours = new Map<string, string[]>();
    for (const { source, target } of edges) {
      append(neighbours, source, target);
      append(neighbours, target, source);
    }
    const spread = (queue: string[]): void => {
      for (const id of queue) {
        for (const spec of (neighbours.get(id) ?? []).flatMap((other) => specs.get(other) ?? [])) {
          if (this.nodes.has(spec.id) || spec.group) continue;
          this.put(spec, this.nodes.get(id));
          queue.push(spec.id);
        }
      }
    };
    spread([...neighbours.keys()].filter((id) => this.nodes.has(id)));
    for (const spec of fresh) {
      if (this.nodes.has(spec.id)) continue;
      this.put(spec);
      spread([spec.id]);
    }
  }

  private put(spec: GraphNode, neighbour?: DrawnNode): void {
    const { id, shape, label, look, invisible, support, folded } = spec;
    const size = measureNode(spec);
    const room = Math.max(size.width, size.height) + GAP;
    const { x, y } = this.arranged.get(id) ?? (neighbour ? this.round(neighbour, room) : this.below(room));
    const face = { shape, label: label.text, content: label.content, font: label.font, look };
    this.nodes.set(id, withoutGaps({ id, x, y, ...size, ...face, invisible, support, folded }));
  }

  private round({ id, x, y, width }: DrawnNode, room: number): Point {
    const count = this.satellites.get(id) ?? 0;
    this.satellites.set(id, count + 1);
    const radius = width / 2 + room * Math.sqrt(0.6 + count / 3);
    const angle = GOLDEN_ANGLE * count + x;
    return { x: Math.round(x + radius * Math.cos(angle)), y: Math.round(y + radius * Math.sin(angle)) };
  }

  private below(room: number): Point {
    const { left = 0, top = 0, width, height } = this.drawing;
    const [along, rowLength] = [(this.strays += 3 * room), Math.max(width, 1000)];
    return {
      x: left + (along % rowLength),
      y: top + height + 3 * room * (0.5 + Math.floor(along / rowLength)),
    };
  }

  private line(edge: GraphEdge, specs: ReadonlyMap<string, GraphNode>): DrawnEdge | undefined {
    const { id, source, target, directed, look, invisible } = edge;
    const [from, to] = [source, target].map((end): Outlined | undefined => {
      const [node, spec] = [this.nodes.get(end), specs.get(end)];
      return (
        node &&
        spec && {
          x: node.x,
          y: node.y,
          width: node.width,
          height: node.height,
          outline: outlineOf(spec, node),
        }
      );
    });
    if (!from || !to || source === target) return undefined;
    const points = [exitPoint(from, from, to), exitPoint(to, to, from)].map(({ x, y }): Pair => [
      Math.round(x),
      Math.round(y),
    ]);
    const drawn: DrawnEdge = withoutGaps({
      id,
      source,
      target,
      directed,
      curve: 'polyline',
      points,
      look,
      invisible,
    });
    this.edges.set(id, drawn);
    return drawn;
  }
}
