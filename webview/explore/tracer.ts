import { counted } from '../../src/analysis/network/wording';
import type { GraphView } from '../graph-view';
import { isEdge, isNode, nameOf, type Item, type NodeItem } from '../scene/item';
import type { Scene } from '../scene/scene';
import { Signal } from '../signal';
import type { Announcer } from './announcer';
import { reach, shortestPath } from './paths';
import type { Revealer } from './reveal';

export type TraceKind = 'upstream' | 'downstream' | 'path';

export interface Trace {
  kind: TraceKind;
  roots: NodeItem[];
  items: Set<Item>;
  title: string;
  result: string;
}

/** A longer path is not read out node by node. */
const MOST_SPOKEN = 12;

/** Keeps one trace, and makes it again for each new drawing. */
export class Tracer {
  readonly changed = new Signal();
  trace: Trace | undefined;

  constructor(
    private readonly view: GraphView,
    private readonly announcer: Announcer,
    private readonly revealer: Revealer,
  ) {}

  get nodes(): NodeItem[] {
    return [...(this.trace?.items ?? [])].filter(isNode).filter(({ data }) => !data.invisible);
  }

  start(kind: TraceKind): void {
    const { scene, selection, refused } = this.view;
    const roots = selection.nodes;
    if (kind === 'path' && roots.length !== 2)
      return refused.emit('Select two nodes first: from, and then to.');
    if (roots.length === 0) return refused.emit('Select a node first.');
    const trace = traceOf(scene, kind, roots);
    this.set(trace);
    if (!trace) return refused.emit(whyNoPath(scene, roots));
    const { nodes } = this;
    const isShort = kind === 'path' && nodes.length <= MOST_SPOKEN;
    const stops = isShort ? `: ${nodes.map(({ data }) => nameOf(data)).join(', ')}` : '';
    this.announcer.say(`${trace.title}, ${trace.result}${stops}`);
    if (kind === 'path') this.revealer.zoomTo([...trace.items]);
  }

  clear(): void {
    this.set(undefined);
    this.announcer.say('Trace cleared');
  }

  refresh(): void {
    if (!this.trace) return;
    const { scene } = this.view;
    const roots = this.trace.roots.flatMap(({ data }) => scene.nodes.get(data.id) ?? []);
    const least = this.trace.kind === 'path' ? 2 : 1;
    this.set(roots.length >= least ? traceOf(scene, this.trace.kind, roots) : undefined);
  }

  private set(trace: Trace | undefined): void {
    this.trace = trace;
    this.changed.emit();
  }
}

function traceOf(scene: Scene, kind: TraceKind, roots: NodeItem[]): Trace | undefined {
  if (kind === 'path') return pathTrace(scene, roots);
  const items = reach(scene, roots, kind);
  const starts = scene.withMembers(roots);
  const count = [...items].filter(isNode).filter((node) => !starts.has(node) && !node.data.support).length;
  const name = roots.length === 1 ? nameOf(roots[0].data) : counted(roots.length, 'node');
  const way = kind === 'upstream' ? 'Upstream of' : 'Downstream of';
  const title = `${scene.drawing?.edges.some(({ directed }) => directed) ? way : 'Connected to'} ${name}`;
  return { kind, roots, items, title, result: count === 0 ? 'nothing' : counted(count, 'node') };
}

/** Two nodes may have been selected in either order, so a path the other way will do. */
function pathTrace(scene: Scene, roots: NodeItem[]): Trace | undefined {
  for (const [from, to] of [roots, roots.toReversed()]) {
    const path = shortestPath(scene, from, to, 'downstream');
    if (!path) continue;
    const title = `Path from ${nameOf(from.data)} to ${nameOf(to.data)}`;
    const length = counted(path.filter(isEdge).length, 'edge');
    const result = from === roots[0] ? length : `${length}; none the other way`;
    return { kind: 'path', roots, items: new Set(path), title, result };
  }
  return undefined;
}

function whyNoPath(scene: Scene, [from, to]: NodeItem[]): string {
  const [first, second] = [nameOf(from.data), nameOf(to.data)];
  return shortestPath(scene, from, to, 'either')
    ? `No path leads from ${first} to ${second}, or back, in the direction of the edges.`
    : `There is no path: ${first} and ${second} are not connected.`;
}
