import { layout } from '../../layout/layout';
import type { LayoutOptions } from '../../layout/options';
import type { Arrangement } from '../../model/arrangement';
import type { Drawing } from '../../model/drawing';
import type { Graph } from '../../model/graph';
import { respelled } from '../../model/respell';
import { arrangementOf } from '../arrangement';
import { isFolded, shownStart, unfoldedStart } from './layers';
import { show } from './show';

/** Draws a graph as its files ask: with its own threshold, and with the places and folds of its sidecar. */
export function layOutAsStored(
  whole: Graph,
  options: LayoutOptions,
  stored?: Arrangement,
): { graph: Graph; drawing: Drawing } {
  const sidecar = stored && respelled(stored, whole.opened ?? whole);
  const shown = show(whole, {
    lens: { folded: sidecar?.folds?.groups, opensClosed: sidecar?.folds?.opensClosed },
  });
  const { graph } = shown;
  if (!sidecar) return { graph, drawing: layout(graph, options) };
  const { style = sidecar.style } = options;
  if (style === sidecar.style || style === 'keep' || !isFolded(shown)) {
    return { graph, drawing: layout(graph, { ...options, style, ...shownStart(shown, sidecar) }) };
  }
  const restyled = arrangementOf(
    layout(shown.unfolded, { ...options, previous: unfoldedStart(shown, sidecar) }),
  );
  return { graph, drawing: layout(graph, { ...options, ...shownStart(shown, restyled) }) };
}
