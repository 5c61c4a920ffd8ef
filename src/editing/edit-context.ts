import { followChange, type FollowOptions } from '../layout/follow';
import { lineAxesOf, type PlacingStyle } from '../layout/placer';
import { indexById, subtreeOf, type Diagram } from '../model/diagram';
import type { Home } from '../model/diagram-state';
import { RefusedEdit, type NormaliseOrdering } from '../model/edit';
import type { Axis } from '../model/geometry';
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
    /** The drawing is in the keep style, which has no rows. */
    private readonly isKept: boolean,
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
