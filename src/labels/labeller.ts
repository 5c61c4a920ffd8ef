import type { Diagram } from '../model/diagram';
import { distance, type Point } from '../model/geometry';
import type { EdgeStyle } from '../model/style';
import { lineOf } from './candidates';
import { labelItemsOf } from './items';
import { LabelIndex, TOUCHING } from './label-index';
import { bestSpot, GOOD_ENOUGH, isPlacedAndClear, lastResort } from './search';

export interface Owners {
  nodes: number[];
  edges: number[];
}

/** The cost of each point that a label jumps, up to a limit, so that it does not flit between equal spots. */
const JUMP_COST = 0.1;
const MAX_JUMP_COST = 4;

/** Keeps labels clear and by their owners while a diagram is edited. It moves nothing but labels. */
export class Labeller {
  private readonly labelIndex: LabelIndex | undefined;
  private readonly ofNode: Map<number, number[]> = new Map();
  private readonly ofEdge: Map<number, number[]> = new Map();

  constructor(
    private readonly diagram: Diagram,
    private readonly edgeStyle?: EdgeStyle,
  ) {
    const items = labelItemsOf(diagram);
    if (items.length > 0) this.labelIndex = new LabelIndex(diagram, items);
    items.forEach(({ slot, owner }, label) => {
      const labels = slot === 'node' ? this.ofNode : this.ofEdge;
      labels.set(owner, [...(labels.get(owner) ?? []), label]);
    });
  }

  /**
   * Takes in the nodes and edges that changed, and returns those whose labels it moved. A label that the caller has
   * moved stays if it is clear; one that was left behind by its edge is placed afresh.
   */
  update(changed: { nodes: readonly number[]; edges: readonly number[] }): Owners {
    const { labelIndex } = this;
    if (!labelIndex) return { nodes: [], edges: [] };
    const { suspects, strays } = this.takeIn(labelIndex, changed.nodes, changed.edges);
    const old = new Map<number, Point | undefined>();
    for (const label of suspects) {
      if (!strays.has(label) && isPlacedAndClear(labelIndex, label)) continue;
      const { x, y, placed } = labelIndex.items[label].box;
      old.set(label, placed ? { x, y } : undefined);
      labelIndex.lift(label);
    }
    const [nodes, edges] = [new Set<number>(), new Set<number>()];
    for (const [label, from] of old) {
      const jump = (to: Point): number =>
        from ? Math.min(MAX_JUMP_COST, JUMP_COST * distance(from, to)) : 0;
      const spot = bestSpot(labelIndex, label, jump);
      labelIndex.put(label, spot ?? lastResort(labelIndex, label, this.edgeStyle === 'straight'));
      const { box, slot, owner } = labelIndex.items[label];
      if (!spot || spot.cost > GOOD_ENOUGH) box.parkedAt = { x: box.x, y: box.y };
      (slot === 'node' ? nodes : edges).add(owner);
    }
    return { nodes: [...nodes], edges: [...edges] };
  }

  private takeIn(
    labelIndex: LabelIndex,
    nodes: readonly number[],
    edges: readonly number[],
  ): { suspects: Set<number>; strays: Set<number> } {
    const { diagram } = this;
    const [suspects, strays] = [new Set<number>(), new Set<number>()];
    for (const node of nodes) {
      labelIndex.obstacles.update(node);
      for (const label of this.ofNode.get(node) ?? []) {
        labelIndex.update(label);
        suspects.add(label);
      }
    }
    for (const edge of edges) {
      const rerouted = labelIndex.lines.update(edge);
      for (const label of this.ofEdge.get(edge) ?? []) {
        const carried = labelIndex.update(label);
        if (rerouted && !carried) strays.add(label);
        suspects.add(label);
      }
    }
    const covered = [
      ...nodes
        .filter((node) => labelIndex.obstacles.isSolid(node))
        .flatMap((node) => labelIndex.labelsUnder(diagram.nodes[node], TOUCHING)),
      ...edges.flatMap((edge) => labelIndex.labelsAlong(lineOf(diagram, diagram.edges[edge]))),
    ];
    // Bystanders come first, so that they give way to a label that the user holds.
    const displaced = [...suspects].flatMap((label) =>
      strays.has(label) ? [] : labelIndex.labelsUnder(labelIndex.items[label].box, TOUCHING),
    );
    const bystanders = [...covered, ...displaced].filter((label) => !suspects.has(label));
    return { suspects: new Set([...strays, ...bystanders, ...suspects]), strays };
  }
}
