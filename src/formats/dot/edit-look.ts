import { edgeAppearance } from '../../model/appearance';
import { RefusedEdit, type EditOf } from '../../model/edit';
import type { GraphEdge, GraphNode } from '../../model/graph';
import type { Draft } from '../draft';
import { findAll } from '../selection';
import {
  missing,
  setEdgeAttributes,
  setGraphAttribute,
  setNodeAttributes,
  traceOf,
  type Settings,
} from './edit-attributes';
import { spell } from './quote';

type Choice = Pick<EditOf<'setLook'>, 'property' | 'value'>;
type Values = Record<string, string | undefined>;

export function setLook(draft: Draft, edit: EditOf<'setLook'>): void {
  const { graph } = draft;
  const nodes = findAll(graph.nodes, edit.nodes);
  const edges = findAll(graph.edges, edit.edges);
  const trace = traceOf(draft);
  const leaves = nodes.filter((node) => !node.group);
  draft.apply(
    setNodeAttributes(
      trace,
      new Map(
        leaves.map((node) => [
          trace.graph.nodes.get(node.id) ?? missing('node', node.id),
          settingsOf(node, nodeValues(node, edit)),
        ]),
      ),
    ),
  );
  for (const group of nodes.filter((node) => node.group)) {
    for (const [name, value] of settingsOf(group, nodeValues(group, edit))) {
      const now = traceOf(draft);
      const { subgraph } = now.clusters.find(({ id }) => id === group.id) ?? missing('group', group.id);
      draft.apply(setGraphAttribute(now, subgraph, name, value));
    }
  }
  setEdgeAttributes(draft, new Map(edges.map((edge) => [edge.id, settingsOf(edge, edgeValues(edge, edit))])));
}

/** Without what the element has already. */
function settingsOf({ attributes }: GraphNode | GraphEdge, values: Values): Settings {
  const changed = Object.entries(values).filter(([name, value]) => attributes.get(name) !== value);
  return new Map(changed.map(([name, value]) => [name, value === undefined ? value : spell(value)]));
}

/** The element's `style` with one word in the place of those of a kind. */
function restyled(
  { attributes }: GraphNode | GraphEdge,
  kind: RegExp,
  word: string | undefined,
): string | undefined {
  const present = attributes.get('style');
  const words = present?.split(/\s*,\s*|\s+(?=[a-z])/i).filter(Boolean) ?? [];
  const [old, others] = [words.filter((each) => kind.test(each)), words.filter((each) => !kind.test(each))];
  if (old.join() === (word ?? '')) return present;
  // The style may be a default, which only another value overrides.
  return [...others, ...(word ? [word] : [])].join(',') || 'solid';
}

function nodeValues(node: GraphNode, { property, value }: Choice): Values {
  const { attributes, group, look } = node;
  if (property === 'textColor') return { fontcolor: value };
  if (property === 'dash') return dashValues(node, value);
  if (property === 'fill') {
    const style = restyled(node, /^(filled|radial|striped|wedged|solid)$/, value && 'filled');
    return {
      style: style === 'solid' ? undefined : style,
      fillcolor: value,
      ...(group && !value && { bgcolor: value }),
    };
  }
  if (property === 'stroke') {
    if (group) return { pencolor: value };
    // Without a fill colour, `color` fills the node too.
    const fillsToo = typeof look.fill === 'string' && !attributes.get('fillcolor');
    return { color: value, ...(fillsToo && value && { fillcolor: attributes.get('color') || 'lightgrey' }) };
  }
  const isRecord = node.shape === 'record' || node.shape === 'Mrecord';
  if (isRecord && value !== 'box' && value !== 'rounded')
    throw new RefusedEdit('A record is a box, plain or rounded. Another shape would lose its fields.');
  const style = restyled(node, /^rounded$/, value === 'rounded' && !isRecord ? value : undefined);
  if (isRecord) return { shape: value === 'box' ? 'record' : 'Mrecord', style };
  return { shape: value === 'rounded' ? 'box' : value, style };
}

function dashValues(element: GraphNode | GraphEdge, value: string | undefined): Values {
  return { style: restyled(element, /^(solid|dashed|dotted)$/, value === 'solid' ? undefined : value) };
}

function edgeValues(edge: GraphEdge, { property, value }: Choice): Values {
  if (property === 'stroke') return { color: value };
  if (property === 'textColor') return { fontcolor: value };
  if (property === 'dash') return dashValues(edge, value);
  const arrows = { ...edgeAppearance(edge), [property]: value };
  const [atTail, atHead] = [arrows.sourceArrow !== 'none', arrows.targetArrow !== 'none'];
  const dir = atTail ? (atHead ? 'both' : 'back') : atHead ? 'forward' : 'none';
  const name = property === 'sourceArrow' ? 'arrowtail' : 'arrowhead';
  const { attributes, directed } = edge;
  return {
    ...(dir !== (attributes.get('dir') ?? (directed ? 'forward' : 'none')) && { dir }),
    ...(value !== 'none' && value !== (attributes.get(name) ?? 'normal') && { [name]: value }),
  };
}
