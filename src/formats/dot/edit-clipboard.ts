// Copies nodes as a graph of their own, and pastes a graph of any format. Both write out what differs from the defaults.
import { RefusedEdit } from '../../model/edit';
import type { Attributes, Graph, GraphNode } from '../../model/graph';
import { append } from '../../model/lists';
import type { Draft } from '../draft';
import { claimName, pastedIds } from '../selection';
import { filtered, type AttributeMap } from './attribute-map';
import { WRITTEN_BY_GRAPHVIZ } from './attributes';
import type { DotNode, Scope } from './dot-graph';
import { difference, itemsOf, traceOf, withList } from './edit-attributes';
import { addMember, lastBlock, subgraphOf, takenNames } from './edit-clusters';
import { edgeStatement } from './edit-ends';
import { CLUSTER_LOOK } from './edit-restore';
import { mention } from './messages';
import { isQuotable, spell } from './quote';
import { traceGraph, type Trace } from './trace';
import { attributesForEdge, attributesForNode } from './write-look';

/** They hold for one element at one place. */
const NOT_COPIED = new Set([...WRITTEN_BY_GRAPHVIZ, ...'bb id key lp pin pos xlp'.split(' ')]);

export function copyDot({ graph }: Draft, ids: ReadonlySet<string>): string {
  const nodes = graph.nodes.filter(({ id }) => ids.has(id));
  const edges = graph.edges.filter(({ source, target }) => ids.has(source) && ids.has(target));
  const keyword = graph.directed ? 'digraph' : 'graph';
  const empty = traceGraph(`${keyword} {\n}`, 0);
  const names = new Map(nodes.map(({ id }) => [id, id]));
  return `${empty.splicer.braced(keyword, statementsOf(empty, undefined, { ...graph, nodes, edges }, names).flat())}\n`;
}

export function pasteDot(draft: Draft, graph: Graph, parent: string | undefined): void {
  const trace = traceOf(draft);
  const { splicer } = trace;
  const home = subgraphOf(trace, parent);
  const [nodes, edges] = statementsOf(trace, parent, graph, pastedIds(draft.graph, graph));
  draft.apply([
    ...nodes.map((statement) => addMember(trace, home, splicer.indented(statement, lastBlock(home)))),
    ...edges.map((statement) => splicer.append(trace.graph.syntax, statement)),
  ]);
}

/** Those for the end of `parent`, and those for the end of the graph. */
function statementsOf(
  trace: Trace,
  parent: string | undefined,
  graph: Graph,
  ids: ReadonlyMap<string, string>,
): [nodes: string[], edges: string[]] {
  const home = subgraphOf(trace, parent);
  const defaults = (trace.scopes.get(lastBlock(home)) as Scope).node;
  const taken = new Set([
    ...takenNames(trace),
    ...graph.nodes.flatMap(({ id, group }) => (group ? [] : (ids.get(id) ?? []))),
  ]);
  const members = new Map<string | undefined, GraphNode[]>();
  for (const node of graph.nodes) append(members, ids.has(node.parent ?? '') ? node.parent : undefined, node);
  const copied = (attributes: Attributes): AttributeMap =>
    filtered(attributes, (name) => !NOT_COPIED.has(name));
  const clusterNames = new Map<string, string>();

  const write = (node: GraphNode, outer: Attributes): string => {
    const id = ids.get(node.id) ?? node.id;
    if (!isQuotable(id)) throw new RefusedEdit(`DOT cannot spell the name ${mention(id)}.`);
    const all = copied(graph.format === 'dot' ? node.attributes : attributesForNode(node, 'row'));
    if (!node.group) {
      const own = filtered(
        all,
        (name, value) => graph.format === 'dot' || name !== 'label' || value !== node.id,
      );
      return withList(spell(id), itemsOf(difference(own, defaults, '\\N')));
    }
    const name = claimName(/^cluster/i.test(id) ? id : `cluster_${id}`, taken);
    clusterNames.set(node.id, name);
    const look = filtered(all, (key) => CLUSTER_LOOK.test(key));
    const inner = (members.get(node.id) ?? []).map((member) => write(member, look));
    return trace.splicer.braced(`subgraph ${spell(name)}`, [...itemsOf(difference(look, outer)), ...inner]);
  };
  const outer = filtered(home.attributes, (name) => CLUSTER_LOOK.test(name));
  const nodes = (members.get(undefined) ?? []).map((node) => write(node, outer));

  // An edge of a group goes to its first node.
  const endOf = (id: string): DotNode => {
    const first = members.get(id)?.[0];
    return first ? endOf(first.id) : ({ name: ids.get(id) ?? id } as DotNode);
  };
  const edges = graph.edges.map((edge) => {
    const all =
      graph.format === 'dot' ? edge.attributes : attributesForEdge(edge, trace.graph.syntax.directed);
    const attributes = filtered(copied(all), (name) => name !== 'ltail' && name !== 'lhead');
    for (const name of ['ltail', 'lhead']) {
      const cluster = clusterNames.get(all.get(name) ?? '');
      if (cluster) attributes.set(name, cluster);
    }
    return edgeStatement(trace, { tail: endOf(edge.source), head: endOf(edge.target), attributes });
  });
  return [nodes, edges];
}
