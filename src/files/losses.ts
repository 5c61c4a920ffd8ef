// What an export in a graph format leaves out, or what other tools will not show of it.
import { isEmbeddedImage } from '../formats/dot/traits';
import { foldersOf } from '../formats/graphml/folders';
import { fitsInXml } from '../formats/graphml/xml';
import type { Drawing } from '../model/drawing';
import type { Graph } from '../model/graph';

type Loss = [isThere: unknown, warning: string];

/** `leftOut` names the parts of the graph's file for which the writer had no place. */
export function lossesOf(
  format: 'dot' | 'graphml' | 'json',
  graph: Graph,
  drawing: Drawing,
  leftOut: readonly string[] = [],
): string[] {
  const folders = foldersOf(graph);
  const isLeftOut = ({ id, folded }: Graph['nodes'][number]): boolean =>
    folders.has(id) ? format !== 'graphml' : folded === true;
  const losses: Loss[] = [
    [graph.nodes.some(isLeftOut), 'Each closed group is written as one node, without its members.'],
    [format !== 'json' && drawing.legend?.length, 'The legend is left out.'],
    [leftOut.length > 0, `Left out of the source: ${leftOut.join('; ')}.`],
    ...(format === 'dot' ? dotLosses(graph) : format === 'graphml' ? graphmlLosses(graph) : []),
  ];
  return losses.flatMap(([isThere, warning]) => (isThere ? warning : []));
}

function dotLosses({ nodes }: Graph): Loss[] {
  const hasTwoLabels = nodes.some(
    ({ group, label, outsideLabel }) => group && label.text && outsideLabel?.text,
  );
  return [
    [nodes.some(isEmbeddedImage), 'Graphviz will not show the embedded images. Graphwright reads them back.'],
    [hasTwoLabels, 'The labels outside groups are left out.'],
  ];
}

function graphmlLosses({ nodes, edges, label }: Graph): Loss[] {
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
  return [
    [unshown.length > 0, `yEd will show ${unshown.join(', and ')}. Graphwright reads all of it back.`],
    [!fitsWhole, 'XML cannot hold control characters, so they were replaced.'],
  ];
}
