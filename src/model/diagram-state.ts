import type { Constraint } from './constraint';
import { labelsOf, type Diagram, type DiagramEdge, type DiagramNode, type LabelBox } from './diagram';
import type { Box } from './geometry';
import type { Route } from './route';

type NodeState = Box & Pick<DiagramNode, 'pinned' | 'placed' | 'resized' | 'fixed' | 'outsideLabel'>;
type EdgeState = Pick<
  DiagramEdge,
  'route' | 'shaped' | 'labelMoved' | 'fixed' | 'sourceAnchor' | 'targetAnchor'
>;

/** Where things were before a change, under the diagram's indexes. What is new has no box or route. */
export interface Home {
  readonly nodes: readonly (Box | undefined)[];
  readonly edges: readonly { route?: Route }[];
  /** For each edge, in the order of `labelsOf`. */
  readonly labels: readonly (readonly LabelBox[])[];
}

/** A diagram as it was when an edit began. It restores in place, as routers and indexes hold on to the objects. */
export class DiagramState implements Home {
  readonly nodes: readonly NodeState[];
  readonly edges: readonly EdgeState[];
  readonly labels: readonly LabelBox[][];
  private readonly constraints: readonly Constraint[];

  constructor(private readonly diagram: Diagram) {
    this.nodes = diagram.nodes.map(
      ({ x, y, width, height, pinned, placed, resized, fixed, outsideLabel }) => {
        return {
          x,
          y,
          width,
          height,
          pinned,
          placed,
          resized,
          fixed,
          outsideLabel: outsideLabel && { ...outsideLabel },
        };
      },
    );
    this.edges = diagram.edges.map(({ route, shaped, labelMoved, fixed, sourceAnchor, targetAnchor }) => {
      return { route, shaped, labelMoved, fixed, sourceAnchor, targetAnchor };
    });
    this.labels = diagram.edges.map((edge) => labelsOf(edge).map((label) => ({ ...label })));
    this.constraints = diagram.constraints;
  }

  restoreAll(): void {
    this.nodes.forEach((_, index) => this.restoreNode(index));
    this.edges.forEach((_, index) => this.restoreEdge(index));
    this.diagram.constraints = this.constraints;
  }

  restoreNode(index: number): void {
    const { outsideLabel, ...state } = this.nodes[index];
    const node = Object.assign(this.diagram.nodes[index], state);
    if (node.outsideLabel) Object.assign(node.outsideLabel, outsideLabel);
  }

  restoreEdge(index: number): void {
    const edge = Object.assign(this.diagram.edges[index], this.edges[index]);
    labelsOf(edge).forEach((label, i) => Object.assign(label, this.labels[index][i]));
  }
}
