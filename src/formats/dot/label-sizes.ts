import type { SourceRange, SourceText } from '../../model/source';
import { MAX_ATTRIBUTE_VALUES, MAX_BYTES, TOO_MANY_VALUES } from '../limits';
import type { AttributeMap } from './attribute-map';
import { isCluster } from './clusters';
import type { DotGraph } from './dot-graph';

const LABEL_NAMES = ['label', 'xlabel', 'headlabel', 'taillabel', 'tooltip'];

/** A long default label, or many defaults, on many elements would multiply a small file past any memory. */
export function checkLabelSizes({ nodes, edges, root }: DotGraph, source: SourceText): void {
  let [total, values] = [0, 0];
  const count = (attributes: AttributeMap, range: SourceRange): void => {
    if (attributes.size === 0) return;
    if ((values += attributes.size) > MAX_ATTRIBUTE_VALUES) throw source.error(TOO_MANY_VALUES, range);
    for (const name of LABEL_NAMES) total += attributes.get(name)?.length ?? 0;
    if (total > MAX_BYTES)
      throw source.error(
        'The labels and tooltips of all elements come to more than 64 MB, which is the limit.',
        range,
      );
  };
  for (const { attributes, range } of nodes.values()) count(attributes, range);
  for (const { attributes, range } of edges) count(attributes, range);
  const subgraphs = [root];
  for (const subgraph of subgraphs) {
    if (isCluster(subgraph)) count(subgraph.attributes, subgraph.blocks[0]);
    for (const child of subgraph.children) subgraphs.push(child);
  }
}
