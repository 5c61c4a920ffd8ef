import RBush, { type BBox } from 'rbush';
import { breadthFirstTree } from '../../src/graph/breadth-first';
import type { Constraint } from '../../src/model/constraint';
import type { Drawing, Patch } from '../../src/model/drawing';
import { equal } from '../../src/model/equal';
import { boxOf, extendByBox, type Bounds } from '../../src/model/geometry';
import { append } from '../../src/model/lists';
import {
  boundsOfItem,
  edgeEnters,
  fitBounds,
  inOrder,
  type EdgeItem,
  type Item,
  type NodeItem,
} from './item';

export interface Changes {
  added: Item[];
  changed: Item[];
  removed: Item[];
  /** Where the changed and the removed were, and where the changed and the added are. */
  regions: Bounds[];
}

/** Past this share of changed items, loading the index afresh is quicker than updating it. */
const RELOAD_SHARE = 0.1;

/** The drawing as the engine has it, with an index by id and by place. */
export class Scene {
  readonly nodes = new Map<string, NodeItem>();
  readonly edges = new Map<string, EdgeItem>();
  /** Its lists of nodes and edges are those that it came with: patches go to the items. */
  drawing: Drawing | undefined;
  private index = new RBush<Item>();
  private relations: { members: Map<string, NodeItem[]>; incident: Map<string, EdgeItem[]> } | undefined;

  get size(): number {
    return this.nodes.size + this.edges.size;
  }

  /** Round all that there is to see. */
  get bounds(): Bounds {
    if (this.size === 0) return { left: 0, top: 0, right: 0, bottom: 0 };
    const { minX: left, minY: top, maxX: right, maxY: bottom }: BBox = this.index.toJSON();
    const bounds = { left, top, right, bottom };
    if (this.drawing?.label) extendByBox(bounds, this.drawing.label);
    return bounds;
  }

  get constraints(): readonly Constraint[] {
    return this.drawing?.constraints ?? [];
  }

  /** The drawing with every patch in it. */
  snapshot(): Drawing | undefined {
    const dataOf = <T extends Item>(items: Map<string, T>): T['data'][] =>
      inOrder([...items.values()]).map((item) => item.data);
    return this.drawing && { ...this.drawing, nodes: dataOf(this.nodes), edges: dataOf(this.edges) };
  }

  has(item: Item): boolean {
    return (item.kind === 'node' ? this.nodes : this.edges).get(item.data.id) === item;
  }

  replace(drawing: Drawing): Changes {
    const changes: Changes = { added: [], changed: [], removed: [], regions: [] };
    merge(this.nodes, 'node', drawing.nodes, changes);
    merge(this.edges, 'edge', drawing.edges, changes);
    this.drawing = drawing;
    this.relations = undefined;
    this.reindex(changes);
    return changes;
  }

  patch({ nodes, edges, ...rest }: Patch): Changes {
    const changes: Changes = { added: [], changed: [], removed: [], regions: [] };
    if (!this.drawing) return changes;
    for (const node of nodes) update(this.nodes.get(node.id), node, changes);
    for (const edge of edges) update(this.edges.get(edge.id), edge, changes);
    this.drawing = { ...this.drawing, ...rest };
    this.reindex(changes);
    return changes;
  }

  /** The visible items that reach into the bounds, in no order. */
  within(bounds: Bounds): Item[] {
    const { left, top, right, bottom } = bounds;
    const box = boxOf(bounds);
    return this.index.search({ minX: left, minY: top, maxX: right, maxY: bottom }).filter((item) => {
      if (item.data.invisible) return false;
      if (item.kind === 'node') return true;
      const whole = item.minX >= left && item.maxX <= right && item.minY >= top && item.maxY <= bottom;
      return whole || edgeEnters(item.data, box);
    });
  }

  /** The nodes, and everything inside those that are groups. */
  withMembers(nodes: readonly NodeItem[]): Set<NodeItem> {
    return new Set(breadthFirstTree(nodes, ({ data }) => this.related().members.get(data.id) ?? []).keys());
  }

  edgesAt(node: NodeItem): readonly EdgeItem[] {
    return this.related().incident.get(node.data.id) ?? [];
  }

  private related(): NonNullable<Scene['relations']> {
    if (this.relations) return this.relations;
    const members = new Map<string, NodeItem[]>();
    const incident = new Map<string, EdgeItem[]>();
    for (const node of this.nodes.values()) {
      if (node.data.parent !== undefined) append(members, node.data.parent, node);
    }
    for (const edge of this.edges.values()) {
      append(incident, edge.data.source, edge);
      if (edge.data.target !== edge.data.source) append(incident, edge.data.target, edge);
    }
    return (this.relations = { members, incident });
  }

  private reindex({ added, changed, removed, regions }: Changes): void {
    const fresh = [...added, ...changed];
    const reloads = fresh.length + removed.length > RELOAD_SHARE * this.size;
    // The index finds an item by its old bounds, so they change only once it is out.
    for (const item of [...changed, ...removed]) {
      regions.push(boundsOfItem(item));
      if (!reloads) this.index.remove(item);
    }
    for (const item of fresh) {
      fitBounds(item);
      regions.push(boundsOfItem(item));
      if (!reloads) this.index.insert(item);
    }
    if (reloads) this.index = new RBush<Item>().load([...this.nodes.values(), ...this.edges.values()]);
  }
}

function update<T extends Item>(item: T | undefined, data: T['data'], changes: Changes): void {
  if (!item || equal(item.data, data)) return;
  item.data = data;
  changes.changed.push(item);
}

function merge<T extends Item>(
  items: Map<string, T>,
  kind: T['kind'],
  list: readonly T['data'][],
  changes: Changes,
): void {
  for (const item of items.values()) item.order = -1;
  list.forEach((data, order) => {
    const known = items.get(data.id);
    if (known) {
      known.order = order;
      update(known, data, changes);
    } else {
      const item = { kind, order, data, shown: data, minX: 0, minY: 0, maxX: 0, maxY: 0 } as T;
      items.set(data.id, item);
      changes.added.push(item);
    }
  });
  for (const item of items.values()) {
    if (item.order >= 0) continue;
    items.delete(item.data.id);
    changes.removed.push(item);
  }
}
