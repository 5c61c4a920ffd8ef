import type { Graph, GraphNode } from '../../model/graph';
import { append } from '../../model/lists';
import { commonest, fittedScale, formatValue, NO_VALUE, rangeOf, type Column } from './column';
import { idMaker, isPlain, NO_SOURCE, shortened, withNodes, withoutGeometry } from './derived';

const MAX_GROUPS = 60;
/** Numbers with more values than this are grouped by ranges. */
const MAX_NUMBERS = 12;
const RANGES = 6;
const MAX_TITLE_LENGTH = 40;

/** The nodes in one group for each value, in place of the file's groups. */
export function regrouped(graph: Graph, column: Column): Graph {
  const titleOf = column.numbers ? numberTitles(column.numbers) : categoryTitles(column);
  const loose = graph.nodes.filter((node) => !node.group);
  const members = new Map<string | undefined, GraphNode[]>();
  for (const node of loose.filter(isPlain)) append(members, titleOf(node.id), node);
  const freshId = idMaker(graph.nodes);
  const nodes = [...members].flatMap(([title, inside]): GraphNode[] => {
    const id = freshId(`${column.title}=${title ?? ''}`);
    const label = { text: shortened(title ?? NO_VALUE, MAX_TITLE_LENGTH) };
    const look = title === undefined ? ({ rounded: true, dash: 'dashed' } as const) : { rounded: true };
    const group = { ...NO_SOURCE, id, group: true, shape: 'box', label, look };
    return [group, ...inside.map((node) => ({ ...node, parent: id }))];
  });
  const rest = loose.filter((node) => !isPlain(node)).map((node) => ({ ...node, parent: undefined }));
  const edges = graph.edges.map((edge) => ({ ...edge, sourceGroup: undefined, targetGroup: undefined }));
  // Rank sets were made for the file's groups, and would cut across these.
  const hints = { ...graph.hints, ranks: undefined };
  return withoutGeometry(withNodes({ ...graph, hints }, [...nodes, ...rest], edges));
}

function categoryTitles(column: Column): (id: string) => string | undefined {
  const { values, others } = commonest(column, MAX_GROUPS);
  const named = new Set(values);
  return (id) => {
    const text = column.texts.get(id);
    return text === undefined || named.has(text) ? text : `${formatValue(others)} other values`;
  };
}

/** A range is named by the least and the most that lie in it. */
function numberTitles(numbers: ReadonlyMap<string, number>): (id: string) => string | undefined {
  const values = [...numbers.values()];
  const scale = fittedScale(values);
  const areFew = new Set(values).size <= MAX_NUMBERS;
  const classOf = (value: number): number =>
    areFew ? value : Math.min(RANGES - 1, Math.floor(RANGES * scale.shareOf(value)));
  const classes = new Map<number, number[]>();
  for (const value of values) append(classes, classOf(value), value);
  const titles = new Map<number, string>();
  for (const [key, within] of classes) {
    const [least, most] = rangeOf(within);
    titles.set(key, least === most ? String(least) : `${formatValue(least)} to ${formatValue(most)}`);
  }
  return (id) => {
    const value = numbers.get(id);
    return value === undefined ? undefined : titles.get(classOf(value));
  };
}
