import { labelDiagram } from '../layout/labelling/label-diagram';
import type { PlacingStyle } from '../layout/placer';
import { indexById, subtreeOf, type Diagram } from '../model/diagram';
import { RefusedEdit, type NormaliseOrdering } from '../model/edit';
import type { LayoutContext } from '../model/phases';
import { routeEdges } from '../routing/router';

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

  /** Routes what has lost its route and clears the labels, without moving what the user has just placed. */
  complete(held: Iterable<number> = []): void {
    const { diagram, context } = this;
    const loose = [...held].map((index) => diagram.nodes[index]).filter((node) => !node.pinned);
    for (const node of diagram.nodes) node.start = { x: node.x, y: node.y };
    for (const node of loose) node.pinned = true;
    labelDiagram(diagram, { ...context, edgeStyle: routeEdges(diagram, context) });
    for (const node of loose) node.pinned = false;
  }
}

export function refuse(reason: string): never {
  throw new RefusedEdit(reason);
}
