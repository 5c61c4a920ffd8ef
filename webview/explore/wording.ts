// What the items of a picture are called, on cards and to screen readers.
import { counted } from '../../src/analysis/network/wording';
import type { DrawnNode } from '../../src/model/drawing';
import { nameOf, type EdgeItem, type Item, type NodeItem } from '../scene/item';
import type { Scene } from '../scene/scene';

const LONGEST_NAME = 120;

export function fullNameOf(node: DrawnNode): string {
  return nameOf(node, LONGEST_NAME);
}

export function endsOf(scene: Scene, { data }: EdgeItem): string[] {
  return [data.source, data.target].map((id) => {
    const node = scene.nodes.get(id);
    return node ? fullNameOf(node.data) : id;
  });
}

/** Such as "node", "2 incoming", "1 outgoing" and "in Backend". */
export function factsOf(scene: Scene, node: NodeItem): string[] {
  const { group, folded, parent } = node.data;
  const home = parent === undefined ? undefined : scene.nodes.get(parent)?.data;
  const degrees = degreesOf(scene, node);
  const members = [...scene.withMembers([node])].filter(({ data }) => !data.group && !data.invisible);
  return [
    group ? `group of ${counted(members.length, 'node')}` : folded ? 'folded group' : 'node',
    ...(degrees.length > 0 || group ? degrees : ['no edges']),
    ...(home && !home.invisible ? [`in ${fullNameOf(home)}`] : []),
  ];
}

function degreesOf(scene: Scene, node: NodeItem): string[] {
  const edges = scene.edgesAt(node).flatMap(({ data }) => (data.invisible ? [] : data));
  const arcs = edges.filter((edge) => edge.directed);
  const count = (end: 'source' | 'target'): string =>
    arcs.filter((edge) => edge[end] === node.data.id).length.toLocaleString('en');
  const others = edges.length - arcs.length;
  return [
    ...(arcs.length > 0 ? [`${count('target')} incoming`, `${count('source')} outgoing`] : []),
    ...(others > 0 ? [counted(others, arcs.length > 0 ? 'undirected edge' : 'edge')] : []),
  ];
}

export function spoken(scene: Scene, item: Item): string {
  if (item.kind === 'node') return [fullNameOf(item.data), ...factsOf(scene, item)].join(', ');
  const [source, target] = endsOf(scene, item);
  const { directed, label } = item.data;
  const course = directed ? `from ${source} to ${target}` : `between ${source} and ${target}`;
  return `Edge ${course}${label?.text ? `, ${label.text.slice(0, LONGEST_NAME)}` : ''}`;
}
