// `layers` with `layerselect`. As in Graphviz, what is not selected takes its room and is not drawn.
import type { GraphEdge, GraphNode } from '../../model/graph';
import type { Values } from './values';

type Span = [first: number, last: number];

export function hideUnselectedLayers(
  nodes: readonly GraphNode[],
  edges: readonly GraphEdge[],
  values: Values,
): void {
  const isSelected = selectionOf(values);
  if (!isSelected) return;
  /** Undefined for an element that names no layer, and so goes by those round it. */
  const own = ({ attributes }: GraphNode | GraphEdge): boolean | undefined => {
    const range = attributes.get('layer');
    return range ? isSelected(range) : undefined;
  };
  const ofNodes = new Map(nodes.map((node) => [node.id, own(node)]));
  const hasShownEdge = new Map<string, boolean>();
  for (const edge of edges) {
    const [shown, ends] = [own(edge), [edge.source, edge.target]];
    for (const end of ends) hasShownEdge.set(end, hasShownEdge.get(end) === true || shown !== false);
    if (!(shown ?? ends.some((end) => ofNodes.get(end) !== false))) edge.invisible = true;
  }
  const withShownMember = new Set<string | undefined>();
  for (const node of nodes.toReversed()) {
    const holdsOne = withShownMember.has(node.id);
    const shown = ofNodes.get(node.id) ?? (node.group ? holdsOne : (hasShownEdge.get(node.id) ?? true));
    if (!shown) node.invisible = true;
    if (node.group ? holdsOne : shown) withShownMember.add(node.parent);
  }
}

/** Whether a list of ranges has a selected layer. Undefined if all is to be drawn. */
function selectionOf(values: Values): ((ranges: string) => boolean) | undefined {
  const selection = values.text('layerselect');
  if (selection === undefined) return undefined;
  const [inRange, inList] = [values.text('layersep') ?? ':\t ', values.text('layerlistsep') ?? ','];
  const names = splitAt(values.text('layers') ?? '', inRange);
  const numbers = new Map(names.map((name, index) => [name, index + 1] as const).reverse());
  const numberOf = (name: string, all: number): number =>
    name === 'all' ? all : /^\d+$/.test(name) ? Number(name) : (numbers.get(name) ?? NaN);
  const spansOf = (ranges: string): Span[] =>
    splitAt(ranges, inList)
      .map((range): Span => {
        const [from = '', to = from] = splitAt(range, inRange);
        const ends = [numberOf(from, 1), numberOf(to, names.length)];
        return [Math.max(1, Math.min(...ends)), Math.min(names.length, Math.max(...ends))];
      })
      .filter(([first, last]) => first <= last);
  const selected = spansOf(selection);
  if (selected.length === 0 || names.length === 0)
    return values.warn('layerselect', '"layerselect" names none of the "layers", so all are drawn.');
  const known = new Map<string, boolean>();
  return (ranges) => {
    const answer =
      known.get(ranges) ??
      spansOf(ranges).some(([first, last]) => selected.some(([from, to]) => first <= to && from <= last));
    known.set(ranges, answer);
    return answer;
  };
}

function splitAt(text: string, separators: string): string[] {
  return text.split(new RegExp(`[${separators.replace(/[\\\]^-]/g, '\\$&')}]`)).filter(Boolean);
}
