import type { Constraint } from '../model/constraint';
import { labelsOf, type Diagram, type DiagramEdge, type DiagramNode, type LabelBox } from '../model/diagram';
import type { Box } from '../model/geometry';

type NodeState = Box & Pick<DiagramNode, 'pinned' | 'resized' | 'fixed' | 'outsideLabel'>;
type EdgeState = Pick<DiagramEdge, 'route' | 'shaped' | 'fixed' | 'sourceAnchor' | 'targetAnchor'>;

/** A diagram as it was when an edit began. It restores in place, as routers and indexes hold on to the objects. */
export class DiagramState {
  readonly nodes: readonly NodeState[];
  readonly edges: readonly EdgeState[];
  private readonly labels: readonly LabelBox[][];
  private readonly constraints: readonly Constraint[];

  constructor(private readonly diagram: Diagram) {
    this.nodes = diagram.nodes.map(({ x, y, width, height, pinned, resized, fixed, outsideLabel }) => {
      return {
        x,
        y,
        width,
        height,
        pinned,
        resized,
        fixed,
        outsideLabel: outsideLabel && { ...outsideLabel },
      };
    });
    this.edges = diagram.edges.map(({ route, shaped, fixed, sourceAnchor, targetAnchor }) => {
      return { route, shaped, fixed, sourceAnchor, targetAnchor };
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
