import { basisOf } from '../layout/arranged/basis';
import { followChange, type FollowOptions } from '../layout/follow';
import { layout } from '../layout/layout';
import type { LayoutOptions } from '../layout/options';
import { lineAxesOf, type PlacingStyle } from '../layout/placer';
import { restore } from '../layout/restore';
import { toDrawing } from '../layout/to-drawing';
import { indexById, subtreeOf, type Diagram } from '../model/diagram';
import type { Home } from '../model/diagram-state';
import type { Drawing } from '../model/drawing';
import { RefusedEdit, type NormaliseOrdering } from '../model/edit';
import type { Axis } from '../model/geometry';
import type { Graph } from '../model/graph';
import type { LayoutContext } from '../model/phases';

/** Indexes of nodes and edges. */
export interface Touched {
  nodes: Iterable<number>;
  edges: Iterable<number>;
}

/** A gesture from its first frame to its end. Each frame starts from the diagram as it was at the beginning. */
export interface LiveGesture<T> {
  /** Returns what may have changed; undefined for anything. */
  frame(gesture: T): Touched | undefined;
  /** Leaves the diagram valid. */
  finish(): void;
}

/** The diagram under edit, and how it is to be treated. */
export class EditContext {
  private readonly nodeIndex: Map<string, number>;
  private readonly edgeIndex: Map<string, number>;

  constructor(
    readonly diagram: Diagram,
    readonly context: LayoutContext,
    readonly style: PlacingStyle,
    readonly ordering: NormaliseOrdering,
    /** The graph, and the drawing that the edits began with. */
    private readonly origin: { graph: Graph; drawing: Drawing },
  ) {
    this.nodeIndex = indexById(diagram.nodes);
    this.edgeIndex = indexById(diagram.edges);
  }

  node(id: string): number {
    return this.nodeIndex.get(id) ?? refuse(`There is no node "${id}".`);
  }

  edge(id: string): number {
    return this.edgeIndex.get(id) ?? refuse(`There is no edge "${id}".`);
  }

  /** The named nodes, and all that lies in the named groups. */
  withMembers(ids: readonly string[]): Set<number> {
    return new Set(ids.flatMap((id) => subtreeOf(this.diagram, this.node(id))));
  }

  /** The drawing is in the keep style, which has no rows and never moves a node. */
  get isKept(): boolean {
    return this.origin.drawing.style === 'keep';
  }

  /** Has the style lay the diagram out again from where it stands. */
  restyle(restyle: LayoutOptions['restyle']): void {
    const {
      diagram,
      context,
      origin: { graph, drawing },
    } = this;
    const present = toDrawing(graph, diagram, { style: drawing.style, edgeStyle: context.edgeStyle });
    const restyled = layout(graph, {
      previous: { ...present, parts: drawing.parts, arranged: basisOf(graph) },
      restyle,
    });
    for (const node of diagram.nodes) if (!node.resized) Object.assign(node, node.minSize);
    diagram.constraints = diagram.hints.constraints ?? [];
    restore(diagram, restyled, true);
  }

  /** The axes on which the style lines nodes up. */
  get lineAxes(): Axis[] {
    return this.isKept ? [] : lineAxesOf(this.style, this.diagram.hints);
  }

  markPlaced(nodes: Iterable<number>): void {
    for (const node of nodes) this.diagram.nodes[node].placed = true;
  }

  /** Brings routes and labels up to date with all that has moved since `home`. */
  complete(home: Home, options: Omit<FollowOptions, 'lineAxes'> = {}): void {
    followChange(this.diagram, home, this.context, {
      about: options.held,
      ...options,
      lineAxes: lineAxesOf(this.style, this.diagram.hints),
    });
  }
}

export function refuse(reason: string): never {
  throw new RefusedEdit(reason);
}
