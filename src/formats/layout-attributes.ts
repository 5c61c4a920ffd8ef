// The attributes with which a file of any format steers the stress, organic and tree styles.
import type { Graph, GraphNode, LayoutHints } from '../model/graph';
import type { SourceRange, SourceText } from '../model/source';
import { DIRECTIONS, isOneOf } from '../model/style';
import { directionOfRankdir } from './network/look-fields';

const TREE_SHAPES = [...DIRECTIONS, 'radial'] as const;

export function isSwitchedOn(value: string | undefined): boolean {
  return value !== undefined && /^(true|yes|1)$/i.test(value.trim());
}

export function finiteNumber(value: string | undefined): number | undefined {
  const number = value === undefined || value.trim() === '' ? NaN : Number(value);
  return Number.isFinite(number) ? number : undefined;
}

/** Adds to the graph's hints, groups and ideal lengths, and warns of values that cannot be used. */
export function applyLayoutAttributes(graph: Graph, source: SourceText): void {
  const reader = new AttributeReader(graph, source);
  const direction = directionOfRankdir(graph.attributes.get('rankdir'));
  if (direction) graph.hints.direction ??= direction;
  const found: LayoutHints = {
    flow: reader.flow(),
    bands: reader.order('bands'),
    xOrder: reader.order('xorder'),
    yOrder: reader.order('yorder'),
    keepOrder: isSwitchedOn(graph.attributes.get('keeporder')) || undefined,
    maxWidth: reader.length('maxwidth'),
    maxHeight: reader.length('maxheight'),
    distances: reader.distances(),
  };
  const given = Object.entries(found).filter(([, value]) => value !== undefined);
  Object.assign(graph.hints, Object.fromEntries(given));
  const isOrganic = graph.nodes.some(
    ({ attributes }) =>
      isSwitchedOn(attributes.get('through')) || isSwitchedOn(attributes.get('compartment')),
  );
  // Only a named engine or stored positions say more about the style than these attributes do.
  const isDecided = graph.hints.style === 'keep' ? !found.keepOrder : namesEngine(graph);
  if (!isDecided && (isOrganic || given.length > 0)) graph.hints.style = isOrganic ? 'organic' : 'stress';
  applyTreeAttributes(graph, reader, isDecided);
  for (const edge of graph.edges) {
    const length = reader.length('ideallength', edge);
    if (length !== undefined) edge.idealLength = length;
  }
  reader.checkThreshold();
  const groupBy = reader.nodeAttribute('groupby');
  if (groupBy !== undefined) groupNodes(graph, groupBy);
}

/** `tree` asks for that style, in a direction or radial. The DOT reader has read `root` already. */
function applyTreeAttributes(graph: Graph, reader: AttributeReader, isDecided: boolean): void {
  const { hints } = graph;
  const shape = reader.treeShape();
  if (shape === undefined) return;
  hints.radial = shape === 'radial' || undefined;
  if (shape !== 'radial') hints.direction = shape;
  if (graph.format !== 'dot') hints.root = reader.nodeId('root');
  if (!isDecided) hints.style = 'tree';
}

function namesEngine({ format, attributes }: Graph): boolean {
  return format === 'dot' && Boolean(attributes.get('layout'));
}

class AttributeReader {
  constructor(
    private readonly graph: Graph,
    private readonly source: SourceText,
  ) {}

  flow(): LayoutHints['flow'] {
    const { attributes, hints } = this.graph;
    const value = attributes.get('flow');
    if (isOneOf(DIRECTIONS, value)) return value;
    if (value) this.warn('flow', `flow must be one of ${DIRECTIONS.join(', ')}, not "${value}".`);
    const asInNeato =
      attributes.get('mode') === 'hier' ||
      (attributes.get('mode') === 'ipsep' &&
        /^(true|yes|1|hier)$/i.test(attributes.get('diredgeconstraints') ?? ''));
    return asInNeato && hints.style === 'stress' ? (hints.direction ?? 'down') : undefined;
  }

  treeShape(): (typeof TREE_SHAPES)[number] | undefined {
    const value = this.graph.attributes.get('tree');
    if (isOneOf(TREE_SHAPES, value)) return value;
    if (value) this.warn('tree', `tree must be one of ${TREE_SHAPES.join(', ')}, not "${value}".`);
    return undefined;
  }

  nodeId(name: string): string | undefined {
    const value = this.graph.attributes.get(name);
    if (!value || this.graph.nodes.some(({ id }) => id === value)) return value || undefined;
    this.warn(name, `${name} names "${value}", but no node has that id.`);
    return undefined;
  }

  length(name: string, owner?: { attributes: Graph['attributes']; range: SourceRange }): number | undefined {
    const value = (owner ?? this.graph).attributes.get(name);
    const length = finiteNumber(value);
    if (length !== undefined && length > 0) return length;
    if (value) this.warn(name, `${name} must be a positive number of points, not "${value}".`, owner?.range);
    return undefined;
  }

  /** The name of a node attribute, with a minus sign before it for falling order. */
  order(name: string): string | undefined {
    const value = this.graph.attributes.get(name)?.trim();
    return value && this.someNodeHas(name, value.replace(/^-/, '')) ? value : undefined;
  }

  nodeAttribute(name: string): string | undefined {
    const value = this.graph.attributes.get(name)?.trim();
    return value && this.someNodeHas(name, value) ? value : undefined;
  }

  distances(): string[] | undefined {
    const names = (this.graph.attributes.get('distances') ?? '').split(',').map((name) => name.trim());
    const usable = names.filter((name) => {
      if (this.graph.nodes.some((node) => finiteNumber(node.attributes.get(name)) !== undefined)) return true;
      if (name !== '') this.warn('distances', `distances names "${name}", but no node has a number for it.`);
      return false;
    });
    return usable.length > 0 ? usable : undefined;
  }

  /** The views apply it; this only warns of what they could not use. */
  checkThreshold(): void {
    const { attributes, edges, format } = this.graph;
    const [by, value] = [attributes.get('thresholdby')?.trim(), attributes.get('threshold')];
    if (!by && value && format === 'dot')
      this.warn('threshold', 'threshold needs thresholdby, the name of an edge attribute.');
    if (!by) return;
    if (value && finiteNumber(value) === undefined)
      this.warn('threshold', `threshold must be a number, not "${value}".`);
    if (edges.length > 0 && edges.every((edge) => finiteNumber(edge.attributes.get(by)) === undefined))
      this.warn('thresholdby', `thresholdby names "${by}", but no edge has a number for it.`);
  }

  private someNodeHas(name: string, attribute: string): boolean {
    if (this.graph.nodes.some((node) => node.attributes.get(attribute))) return true;
    this.warn(name, `${name} names "${attribute}", but no node has that attribute.`);
    return false;
  }

  /** A graph's attributes keep no range, so the warning goes to where the name first stands as a word. */
  private warn(name: string, message: string, range?: SourceRange): void {
    const start = range ? range.start : Math.max(0, this.source.text.search(new RegExp(`\\b${name}\\b`)));
    this.source.report('warning', message, range ?? { start, end: start + name.length });
  }
}

/** Puts the top-level nodes that share a value of the attribute in a group. */
function groupNodes(graph: Graph, attribute: string): void {
  const taken = new Set(graph.nodes.map(({ id }) => id));
  const groups = new Map<string, GraphNode>();
  graph.nodes = graph.nodes.flatMap((node) => {
    const value = node.attributes.get(attribute);
    if (!value || node.group || node.parent !== undefined) return [node];
    const known = groups.get(value);
    if (known) return [{ ...node, parent: known.id }];
    let id = `${attribute}=${value}`;
    while (taken.has(id)) id += "'";
    taken.add(id);
    const group = groupFor(id, value, node.range.start);
    groups.set(value, group);
    return [group, { ...node, parent: id }];
  });
}

/** It stands nowhere in the source, so its range is empty. */
function groupFor(id: string, text: string, start: number): GraphNode {
  const range = { start, end: start };
  return { id, group: true, shape: 'box', label: { text }, look: {}, attributes: new Map(), range };
}
