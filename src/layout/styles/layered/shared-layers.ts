import { NO_NODE, type Diagram } from '../../../model/diagram';
import { rankSetsOf } from './2-ranking/rank-sets';

/** Whether the components must be layered together: the first and the last layer are the whole graph's, unless the file packs it. */
export function sharesLayers(diagram: Diagram): boolean {
  const { packing, ranks } = diagram.hints;
  if (packing) return packing.method === 'none';
  return (
    ranks?.some(({ kind }) => kind !== 'same') === true &&
    rankSetsOf(diagram).extremes.some(({ scope }) => scope === NO_NODE)
  );
}
