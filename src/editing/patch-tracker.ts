import { basisOf } from '../layout/arranged/basis';
import { drawnEdge, drawnNode, editorConstraints, frameRound, type Frame } from '../layout/to-drawing';
import type { Diagram } from '../model/diagram';
import { contentBounds, type Drawing, type DrawnEdge, type DrawnNode, type Patch } from '../model/drawing';
import { equal } from '../model/equal';
import { extendByPoint, type Bounds } from '../model/geometry';
import type { Graph } from '../model/graph';
import type { Touched } from './edit-context';

/** Holds the drawing as the outside last saw it, and tells what differs in the diagram since. */
export class PatchTracker {
  private readonly nodes: DrawnNode[];
  private readonly edges: DrawnEdge[];
  private constraints: Drawing['constraints'];
  private content: Bounds;
  private frame: Frame;
  private readonly first: unknown;

  constructor(
    private readonly graph: Graph,
    private readonly diagram: Diagram,
    private readonly base: Drawing,
  ) {
    this.nodes = diagram.nodes.map(drawnNode);
    this.edges = diagram.edges.map(drawnEdge);
    this.constraints = editorConstraints(diagram);
    this.content = contentBounds({ nodes: this.nodes, edges: this.edges });
    this.frame = frameRound(graph, this.content);
    this.first = [[...this.nodes], [...this.edges], this.constraints];
  }

  drawing(): Drawing {
    const { format, version, style, edgeStyle, look, page, parts, legend, notes } = this.base;
    const drawing: Drawing = {
      format,
      version,
      style,
      edgeStyle,
      ...this.frame,
      nodes: [...this.nodes],
      edges: [...this.edges],
    };
    const isEdited = !equal([this.nodes, this.edges, this.constraints], this.first);
    const arranged = isEdited ? basisOf(this.graph) : this.base.arranged;
    if (arranged) drawing.arranged = arranged;
    if (this.base.history && !isEdited) drawing.history = this.base.history;
    if (look) drawing.look = look;
    if (this.constraints?.length) drawing.constraints = this.constraints;
    if (page) drawing.page = page;
    if (parts) drawing.parts = parts;
    if (legend) drawing.legend = legend;
    if (notes) drawing.notes = notes;
    return drawing;
  }

  /** With `touched`, looks at no more than that, and the extent can only grow. */
  patch(touched?: Touched): Patch {
    const { diagram } = this;
    const nodes = refresh(this.nodes, touched?.nodes ?? diagram.nodes.keys(), (index) =>
      drawnNode(diagram.nodes[index]),
    );
    const edges = refresh(this.edges, touched?.edges ?? diagram.edges.keys(), (index) =>
      drawnEdge(diagram.edges[index]),
    );
    if (!touched) {
      this.content = contentBounds({ nodes: this.nodes, edges: this.edges });
    } else if (nodes.length + edges.length > 0) {
      const { left, top, right, bottom } = contentBounds({ nodes, edges });
      extendByPoint(this.content, left, top);
      extendByPoint(this.content, right, bottom);
    }
    this.frame = frameRound(this.graph, this.content);
    const patch: Patch = { ...this.frame, nodes, edges };
    const constraints = touched ? this.constraints : editorConstraints(diagram);
    if (!equal(constraints, this.constraints)) patch.constraints = this.constraints = constraints;
    return patch;
  }
}

function refresh<T>(known: T[], indexes: Iterable<number>, draw: (index: number) => T): T[] {
  const changed: T[] = [];
  for (const index of new Set(indexes)) {
    const drawn = draw(index);
    if (!equal(drawn, known[index])) changed.push((known[index] = drawn));
  }
  return changed;
}
