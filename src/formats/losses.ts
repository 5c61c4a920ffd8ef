// What an export in a graph format leaves out, or what other tools will not show of it.
import type { Drawing } from '../model/drawing';
import type { Graph } from '../model/graph';
import { isEmbeddedImage } from './dot/traits';
import { foldersOf } from './graphml/folders';
import { fitsInXml } from './graphml/xml';

type Loss = [isThere: unknown, warning: string];

function warningsOf(losses: readonly Loss[]): string[] {
  return losses.flatMap(([isThere, warning]) => (isThere ? warning : []));
}

function closedGroups(graph: Graph, { hasFolders }: { hasFolders: boolean }): Loss {
  const folders = foldersOf(graph);
  const isThere = graph.nodes.some(({ id, folded }) => (folders.has(id) ? !hasFolders : folded));
  return [isThere, 'Each closed group is written as one node, without its members.'];
}

function unwrittenParts({ legend }: Drawing, leftOut: readonly string[]): Loss[] {
  return [
    [legend?.length, 'The legend is left out.'],
    [leftOut.length > 0, `Left out of the source: ${leftOut.join('; ')}.`],
  ];
}

export function jsonLosses(graph: Graph): string[] {
  return warningsOf([closedGroups(graph, { hasFolders: false })]);
}

export function dotLosses(graph: Graph, drawing: Drawing, leftOut: readonly string[]): string[] {
  const { nodes } = graph;
  const hasTwoLabels = nodes.some(
    ({ group, label, outsideLabel }) => group && label.text && outsideLabel?.text,
  );
  return warningsOf([
    closedGroups(graph, { hasFolders: false }),
    ...unwrittenParts(drawing, leftOut),
    [nodes.some(isEmbeddedImage), 'Graphviz will not show the embedded images. Graphwright reads them back.'],
    [hasTwoLabels, 'The labels outside groups are left out.'],
  ]);
}

export function graphmlLosses(graph: Graph, drawing: Drawing, leftOut: readonly string[]): string[] {
  const { nodes, edges, label } = graph;
  const hasFields = nodes.some(
    ({ label: { content } }) => content?.kind === 'record' || content?.kind === 'table',
  );
  const unshown = [
    hasFields && 'records and tables as plain text',
    nodes.some((node) => node.support) && 'each hyperedge as a small node',
    label?.text && 'no title',
  ].filter(Boolean);
  const fitsWhole = [...nodes, ...edges].every(({ id, attributes }) =>
    [id, ...attributes.values()].every(fitsInXml),
  );
  return warningsOf([
    closedGroups(graph, { hasFolders: true }),
    ...unwrittenParts(drawing, leftOut),
    [unshown.length > 0, `yEd will show ${unshown.join(', and ')}. Graphwright reads all of it back.`],
    [!fitsWhole, 'XML cannot hold control characters, so they were replaced.'],
  ]);
}
