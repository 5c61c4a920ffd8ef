// Sets attributes of nodes, edges and clusters in the statements that they have, and writes them for new ones.
import { RefusedEdit } from '../../model/edit';
import type { Attributes } from '../../model/graph';
import type { TextEdit } from '../../model/source';
import type { Draft } from '../draft';
import { insertion } from '../splice';
import { AttributeMap } from './attribute-map';
import { isCluster } from './clusters';
import type { DotEdge, DotNode, DotSubgraph, EdgeMention } from './dot-graph';
import { mention } from './messages';
import { spell } from './quote';
import { NO_CHANGE, rewriteGraph } from './rewrite';
import { forEachStatement, type AttributeList, type ChainStatement } from './syntax';
import { spellingOf, traceGraph, type Trace } from './trace';

/** Values as DOT spells them. An attribute without one is taken out of the element's own statement. */
export type Settings = ReadonlyMap<string, string | undefined>;

export function traceOf(draft: Draft): Trace {
  return traceGraph(draft.text, draft.graphIndex);
}

/** A statement that is written again elsewhere may have had comments inside it. */
export function restoreComments(draft: Draft, before: Trace): void {
  const { splicer, graph } = traceOf(draft);
  draft.apply(splicer.restoreComments(before.splicer, graph.syntax));
}

export function missing(what: string, id: string): never {
  throw new RefusedEdit(`The file has no ${what} ${mention(id)}.`);
}

export function itemsOf(settings: Settings): string[] {
  return [...settings].flatMap(([name, value]) => (value === undefined ? [] : `${spell(name)}=${value}`));
}

export function withList(statement: string, items: readonly string[]): string {
  return items.length === 0 ? statement : `${statement} [${items.join(', ')}]`;
}

/** What an element that has `present` must be told, so that it has `wanted`. */
export function difference(
  wanted: Attributes,
  present: Attributes,
  unsetLabel: string = '',
): Map<string, string> {
  const spelling = (attributes: Attributes, name: string): string => {
    const value = attributes.get(name) ?? (name === 'label' ? unsetLabel : '');
    return attributes instanceof AttributeMap && attributes.isHtml(name) ? `<${value}>` : spell(value);
  };
  const names = [...new Set([...wanted.keys(), ...present.keys()])];
  return new Map(
    names
      .filter((name) => spelling(wanted, name) !== spelling(present, name))
      .map((name) => [name, spelling(wanted, name)]),
  );
}

function listEdits({ splicer }: Trace, statement: ChainStatement, settings: Settings): TextEdit[] {
  const { attributes, operands } = statement;
  const start = operands[operands.length - 1].end;
  const list = withList('', itemsOf(settings));
  if (!attributes) return list ? [insertion(start, list)] : [];
  const { items } = attributes;
  const firstKept = items.findIndex(({ name }) => !settings.has(name) || settings.get(name) !== undefined);
  if (firstKept < 0) return [splicer.replace({ start, end: attributes.end }, list)];
  const removed = items.flatMap(({ name, start: from, end }, index) => {
    if (!settings.has(name) || settings.get(name) !== undefined) return [];
    return index < firstKept
      ? { start: from, end: items[index + 1].start }
      : { start: items[index - 1].end, end };
  });
  const set = [...settings].flatMap(([name, value]) =>
    value === undefined ? [] : splicer.setAttribute(statement, name, value),
  );
  return [...removed.map((range) => splicer.replace(range, '')), ...set].sort((a, b) => a.start - b.start);
}

/** For each node, a statement about it alone, after which none sets one of the attributes. */
function ownStatements(trace: Trace, settings: ReadonlyMap<DotNode, Settings>): Map<DotNode, ChainStatement> {
  const best = new Map<DotNode, ChainStatement>();
  forEachStatement(trace.graph.syntax, (statement) => {
    if (statement.kind !== 'chain' || statement.operands.length > 1 || statement.operands[0].kind !== 'nodes')
      return;
    const { nodes } = statement.operands[0];
    for (const { id } of nodes) {
      const node = trace.graph.nodes.get(id.text) as DotNode;
      const own = settings.get(node);
      if (!own) continue;
      if (statement.attributes?.items.some(({ name }) => own.has(name))) best.delete(node);
      if (nodes.length === 1 && (!best.has(node) || (statement.attributes && !best.get(node)?.attributes)))
        best.set(node, statement);
    }
  });
  return best;
}

export function setNodeAttributes(trace: Trace, settings: ReadonlyMap<DotNode, Settings>): TextEdit[] {
  const statements = ownStatements(trace, settings);
  return [...settings].flatMap(([node, own]) => {
    const [statement, items] = [statements.get(node), itemsOf(own)];
    if (statement) return listEdits(trace, statement, own);
    return items.length > 0
      ? trace.splicer.append(trace.graph.syntax, withList(spellingOf(trace, node), items))
      : [];
  });
}

export function lastMentions({ edgeMentions }: Trace): Map<DotEdge, EdgeMention> {
  return new Map([...edgeMentions.values()].flat().map((each) => [each.edge, each]));
}

/** By the edges' ids. An edge that shares its statement with others that are to differ gets one of its own. */
export function setEdgeAttributes(draft: Draft, settings: ReadonlyMap<string, Settings>): void {
  const waiting = new Map(settings);
  while (waiting.size > 0) {
    const trace = traceOf(draft);
    const mentions = lastMentions(trace);
    const ids = new Map([...trace.edgesById].map(([id, edge]) => [edge, id]));
    const wordsFor = ({ edge }: EdgeMention): string =>
      JSON.stringify([...(waiting.get(ids.get(edge) ?? '') ?? [])]);
    const edits: TextEdit[] = [];
    let shared: [string, Settings, EdgeMention] | undefined;
    for (const [id, own] of waiting) {
      const last = mentions.get(trace.edgesById.get(id) ?? missing('edge', id)) ?? missing('edge', id);
      const all = trace.edgeMentions.get(last.statement) ?? [];
      const words = wordsFor(last);
      if (all.some((other) => wordsFor(other) !== words)) shared ??= [id, own, last];
      else {
        edits.push(...listEdits(trace, last.statement, own));
        for (const { edge } of all) waiting.delete(ids.get(edge) ?? '');
      }
    }
    if (edits.length === 0 && shared) {
      waiting.delete(shared[0]);
      edits.push(...singleOut(trace, shared[2], shared[1]));
    }
    draft.apply(edits.map((edit) => trace.splicer.narrowed(edit)));
  }
}

function singleOut(trace: Trace, last: EdgeMention, settings: Settings): TextEdit[] {
  const { statement } = last;
  const edits = listEdits(trace, statement, settings);
  if (edits.length === 0) return [];
  const start = statement.operands[statement.operands.length - 1].end;
  const attributes = trace.splicer.edited({ start, end: statement.attributes?.end ?? start }, edits);
  return rewriteGraph(trace, { ...NO_CHANGE, singled: { mention: last, attributes } });
}

/** Clusters inherit what holds where they start, so with `shields` those inside do not see the new value. */
export function setGraphAttribute(
  { splicer }: Trace,
  subgraph: DotSubgraph,
  name: string,
  value: string | undefined,
  shields: boolean = true,
): TextEdit[] {
  const statements = subgraph.blocks
    .flatMap((block) => block.statements)
    .filter(({ kind }) => kind === 'graph');
  const statement = statements.findLast(({ attributes }) =>
    attributes?.items.some((item) => item.name === name),
  );
  const { items = [] } = (statement?.attributes ?? {}) as Partial<AttributeList>;
  const present = items.findLast((item) => item.name === name);
  if (value === undefined) {
    if (!statement || !present) return [];
    return items.length === 1 ? splicer.remove([statement]) : [splicer.replace(present.value, '""')];
  }
  const inherits = (inner: DotSubgraph): boolean =>
    inner.attributes.get(name) === subgraph.attributes.get(name) &&
    (isCluster(inner) || inner.children.some(inherits));
  const hasHeirs =
    shields &&
    subgraph.children.some((child) => child.blocks[0].start > (present?.start ?? 0) && inherits(child));
  const [first] = subgraph.blocks;
  if (!hasHeirs && present) return [splicer.replace(present.value, value)];
  if (!hasHeirs && first.statements.length > 0) return [splicer.prepend(first, `${name}=${value}`)];
  return [splicer.append(subgraph.blocks[subgraph.blocks.length - 1], `${name}=${value}`)];
}
