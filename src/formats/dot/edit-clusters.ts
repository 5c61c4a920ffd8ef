// Changes which cluster holds what. A node is in the clusters that name it, so its mentions in others must go, and
// with them the defaults that held there. Whatever that takes from a node, an edge or a cluster is written out again.
import { RefusedEdit, type EditOf } from '../../model/edit';
import type { SourceRange, TextEdit } from '../../model/source';
import type { Draft } from '../draft';
import { claimName, commonParent, findAll, withContents } from '../selection';
import { indentBefore, indentOfLine, lineEndOf, removals } from '../splice';
import { isInside, type Cluster } from './clusters';
import type { DotSubgraph } from './dot-graph';
import { missing, setEdgeAttributes, traceOf } from './edit-attributes';
import { withLineComments } from './edit-comments';
import { restore } from './edit-restore';
import { mention } from './messages';
import { labelValue, quoted, spell } from './quote';
import { NO_CHANGE, rewriteGraph } from './rewrite';
import { forEachStatement, type Block, type ChainStatement } from './syntax';
import { spellingOf, type Trace } from './trace';

export function clusterNamed(trace: Trace, id: string): Cluster | undefined {
  return trace.clusters.find((cluster) => cluster.id === id);
}

export function subgraphOf(trace: Trace, id: string | undefined): DotSubgraph {
  return id === undefined ? trace.graph.root : (clusterNamed(trace, id) ?? missing('group', id)).subgraph;
}

export function lastBlock({ blocks }: DotSubgraph): Block {
  return blocks[blocks.length - 1];
}

/** Empty clusters are not in the graph, but one of the same name would be opened again. */
export function takenNames({ graph }: Trace): Set<string> {
  const names = new Set(graph.nodes.keys());
  for (const { name } of walk(graph.root)) if (name !== undefined) names.add(name);
  return names;
}

function* walk(subgraph: DotSubgraph): Generator<DotSubgraph> {
  yield subgraph;
  for (const child of subgraph.children) yield* walk(child);
}

/** A new member of a subgraph that is the end of an edge would get that edge, so such a one is opened again later. */
export function addMember({ graph, splicer }: Trace, home: DotSubgraph, statement: string): TextEdit {
  const edgeEnds = new Set<unknown>();
  forEachStatement(graph.syntax, (other) => {
    if (other.kind === 'chain' && other.operands.length > 1)
      for (const operand of other.operands) edgeEnds.add(operand);
  });
  const path: DotSubgraph[] = [];
  for (let at: DotSubgraph | undefined = home; at; at = at.parent) path.push(at);
  const reopened = path.slice(
    0,
    path.findLastIndex(({ blocks }) => blocks.some((block) => edgeEnds.has(block))) + 1,
  );
  const nested = reopened.reduce((inner, { name }) => {
    if (name === undefined)
      throw new RefusedEdit(
        'This cluster lies in the end of an edge, so a new node in it would get that edge too.',
      );
    return `subgraph ${spell(name)} { ${inner} }`;
  }, statement);
  return splicer.append(lastBlock(path[reopened.length]), nested);
}

export function setParent(draft: Draft, { nodes, parent }: EditOf<'setParent'>): void {
  move(draft, nodes, parent, (statements, trace) => {
    // Outside all clusters, an edge is mention enough.
    const ends = parent === undefined ? trace.graph.edges.flatMap(({ tail, head }) => [tail, head]) : [];
    const named = new Set(ends.map((node) => spellingOf(trace, node)));
    const block = lastBlock(subgraphOf(trace, parent));
    return statements
      .filter((statement) => !named.has(statement))
      .map((statement) => trace.splicer.indented(statement, block));
  });
}

export function group(draft: Draft, { nodes, label }: EditOf<'group'>): void {
  const parent = commonParent(draft.graph, findAll(draft.graph.nodes, nodes));
  move(draft, nodes, parent, (statements, trace) => {
    const name = claimName('cluster_group', takenNames(trace));
    const body = [`label=${quoted(labelValue(label))}`, ...statements];
    return [
      trace.splicer.indented(
        trace.splicer.braced(`subgraph ${name}`, body),
        lastBlock(subgraphOf(trace, parent)),
      ),
    ];
  });
}

/** Is given the statements of what moves, without indentation, and gives those for the end of the new parent. */
type Arrange = (statements: string[], trace: Trace) => string[];

function move(draft: Draft, ids: readonly string[], parent: string | undefined, arrange: Arrange): void {
  const trace = traceOf(draft);
  const blocks = foreignBlocks(trace, ids, parent);
  const isMoved = (statement: ChainStatement, names: readonly string[]): boolean =>
    liesIn(blocks, statement) &&
    names.some((name) => ids.includes(name) && !clusterNamed(trace, name)) &&
    // Outside all clusters, a bare name may not be written again.
    (parent !== undefined || names.length > 1 || statement.attributes !== undefined);
  withLineComments(draft, trace, isMoved, (now) => moveStatements(draft, now, ids, parent, arrange));
}

/** The blocks of the clusters in which what moves to `parent` may no longer be named. */
function foreignBlocks(trace: Trace, ids: readonly string[], parent: string | undefined): Block[] {
  const target = parent === undefined ? undefined : clusterNamed(trace, parent);
  return trace.clusters
    .filter(
      (cluster) =>
        !isInside(target, cluster) && isInside(target, cluster.parent) && !ids.includes(cluster.id),
    )
    .flatMap(({ subgraph }) => subgraph.blocks);
}

function liesIn(blocks: readonly Block[], { start }: SourceRange): boolean {
  return blocks.some((block) => block.open < start && start < block.end);
}

function moveStatements(
  draft: Draft,
  trace: Trace,
  ids: readonly string[],
  parent: string | undefined,
  arrange: Arrange,
): void {
  const { splicer, graph, clusters } = trace;
  const movedClusters = new Set(
    clusters.filter(({ id }) => ids.includes(id)).map(({ subgraph }) => subgraph),
  );
  const leaves = ids.filter((id) => !clusterNamed(trace, id));
  const blocks = foreignBlocks(trace, ids, parent);

  const own = new Map<string, string[]>(leaves.map((id) => [id, []]));
  const cut: ChainStatement[] = [];
  const movedBlocks = new Set<unknown>([...movedClusters].flatMap((subgraph) => subgraph.blocks));
  forEachStatement(graph.syntax, (statement) => {
    if (statement.kind !== 'chain') return;
    const [operand, ...others] = statement.operands;
    if (statement.operands.some((each) => movedBlocks.has(each))) {
      if (others.length > 0)
        throw new RefusedEdit('This cluster is written as the end of an edge. Move it in the text.');
      cut.push(statement);
    } else if (
      others.length === 0 &&
      operand.kind === 'nodes' &&
      operand.nodes.length === 1 &&
      statement.attributes &&
      liesIn(blocks, statement)
    )
      own.get(operand.nodes[0].id.text)?.push(splicer.unindented(statement));
  });
  const statements = [
    ...[...own].flatMap(([id, texts]) =>
      texts.length > 0 ? texts : spellingOf(trace, graph.nodes.get(id) ?? missing('node', id)),
    ),
    ...cut.map((statement) => splicer.unindented(statement)),
  ];
  const change = { ...NO_CHANGE, deletedNodes: withContents(draft.graph, ids), movedClusters };
  const added = arrange(statements, trace).map((statement) =>
    addMember(trace, subgraphOf(trace, parent), statement),
  );
  draft.apply([
    ...blocks.flatMap((block) => rewriteGraph(trace, change, block)).map((edit) => splicer.narrowed(edit)),
    ...splicer.remove(cut.filter((statement) => !liesIn(blocks, statement))),
    ...added,
  ]);
  restore(draft, trace);
}

export function ungroup(draft: Draft, id: string): void {
  const clipped = draft.graph.edges.flatMap((edge) => {
    const names = [edge.sourceGroup === id && 'ltail', edge.targetGroup === id && 'lhead'].filter(
      (name) => name !== false,
    );
    return names.length > 0 ? [[edge.id, new Map(names.map((name) => [name, undefined]))] as const] : [];
  });
  setEdgeAttributes(draft, new Map(clipped));
  const trace = traceOf(draft);
  if ([...trace.standIns.values()].some((cluster) => cluster.id === id))
    throw new RefusedEdit('An edge ends at this group, and would be lost. Move or delete that edge first.');
  const subgraph = subgraphOf(trace, id);
  const beside = new Set(
    subgraph.parent?.children.flatMap((other) => (other === subgraph ? [] : (other.name ?? []))),
  );
  const twin = subgraph.children.find(({ name }) => name !== undefined && beside.has(name));
  if (twin)
    throw new RefusedEdit(
      `Two subgraphs named ${mention(twin.name ?? '')} would become one. Rename one of them first.`,
    );
  const blocks = new Set<unknown>(subgraph.blocks);
  const edits: TextEdit[] = [];
  forEachStatement(trace.graph.syntax, (statement) => {
    if (statement.kind !== 'chain') return;
    for (const block of statement.operands)
      if (block.kind === 'subgraph' && blocks.has(block))
        edits.push(...unwrap(draft.text, trace, statement, block));
  });
  draft.apply(edits);
  restore(draft, trace);
}

/** The braces stay where they hold defaults or are the end of an edge. */
function unwrap(text: string, { splicer }: Trace, statement: ChainStatement, block: Block): TextEdit[] {
  const own = block.statements.filter(
    ({ kind, attributes }) => kind === 'graph' && !attributes.items.some(({ name }) => name === 'rank'),
  );
  const keepsBraces =
    statement.operands.length > 1 ||
    statement.attributes ||
    block.statements.some((inner) => inner.kind !== 'chain' && !own.includes(inner));
  if (keepsBraces)
    return [splicer.replace({ start: block.start, end: block.open }, ''), ...splicer.remove(own)];
  const inside = splicer.edited({ start: block.open + 1, end: block.end - 1 }, splicer.remove(own));
  const [outer, lineEnd] = [indentOfLine(text, block.start), lineEndOf(text)];
  const inner = indentOfLine(text, block.statements.at(-1)?.start ?? block.start);
  const body = splicer.reindented(inside, inner, outer).trim();
  if (body === '') return removals(text, [statement]);
  // A comment at the end of the body must not swallow what follows the brace.
  const endsLine =
    indentBefore(text, block.end - 1) !== undefined &&
    !/^[ \t]*[\r\n]/.test(text.slice(statement.end, statement.end + 80));
  const semicolon =
    text[statement.end - 1] === ';' && !/[\r\n]/.test(inside) && !body.endsWith(';') ? ';' : '';
  return [splicer.replace(statement, body + semicolon + (endsLine ? lineEnd + outer : ''))];
}
