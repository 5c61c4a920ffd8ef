// How the hand arrangement serves a graph of which a part is hidden.
// It is always that of the whole graph, unfolded. While groups are folded, a second layer holds the picture as shown.
import { basisOf } from '../../layout/arranged/basis';
import { layout } from '../../layout/layout';
import { isArranged, type Arrangement } from '../../model/arrangement';
import type { Constraint } from '../../model/constraint';
import type { Drawing } from '../../model/drawing';
import { arrangementOf } from '../arrangement';
import { completedMerge } from '../merged';
import { idsOf } from './derived';
import type { Shown } from './show';
import { squeezed } from './squeeze';
import { withMovesOf } from './write-back';

type Parts = Pick<Arrangement, 'nodes' | 'edges'> & { constraints: readonly Constraint[] };

export function isFolded({ hiddenIn }: Shown): boolean {
  return hiddenIn.size > 0;
}

/** Parts what the threshold hides from the rest, so that it counts as neither deleted nor renamed. */
function split(layer: Arrangement, { whole, network }: Shown): [shown: Arrangement, hidden: Parts] {
  if (whole.edges.length === network.edges.length) return [layer, { nodes: [], edges: [], constraints: [] }];
  const hiddenOf = (kind: 'nodes' | 'edges'): Set<string> => {
    const ids = idsOf(whole[kind]);
    for (const { id } of network[kind]) ids.delete(id);
    return ids;
  };
  const [nodes, edges] = [hiddenOf('nodes'), hiddenOf('edges')];
  const partOf = (isHidden: boolean): Parts => ({
    nodes: layer.nodes.filter(({ id }) => nodes.has(id) === isHidden),
    edges: layer.edges.filter(({ id }) => edges.has(id) === isHidden),
    constraints: (layer.constraints ?? []).filter(
      (rule) => rule.nodes.some((id) => nodes.has(id)) === isHidden,
    ),
  });
  return [{ ...layer, ...partOf(false) }, partOf(true)];
}

/** What a layout of the graph, unfolded, starts from. */
export function unfoldedStart(shown: Shown, arrangement: Arrangement): Arrangement {
  const [start] = split(arrangement, shown);
  return start.isMerged ? completedMerge(shown.unfolded, start) : start;
}

export function unfoldedDrawing(shown: Shown, arrangement: Arrangement): Drawing {
  return layout(shown.unfolded, {
    previous: unfoldedStart(shown, arrangement),
    holds: !isArranged(arrangement),
  });
}

/** What a layout of the graph as it is shown starts from. */
export function shownStart(
  shown: Shown,
  arrangement: Arrangement,
): { previous: Arrangement; holds?: boolean } {
  if (!isFolded(shown)) return { previous: unfoldedStart(shown, arrangement) };
  const layer = foldedLayer(shown, arrangement);
  if (layer) return { previous: split(layer, shown)[0] };
  const previous = squeezed(unfoldedDrawing(shown, arrangement), shown.graph);
  return { previous: { ...previous, arranged: basisOf(shown.graph) }, holds: true };
}

/** Nothing, if the text has since let nodes out of a fold or brought a folded group back. */
function foldedLayer(
  { graph }: Shown,
  { style, edgeStyle, arranged, parts, nodes, folds }: Arrangement,
): Arrangement | undefined {
  if (!folds?.layer) return undefined;
  const [known, placed] = [idsOf(nodes), idsOf(folds.layer.nodes)];
  const fits = graph.nodes.every(({ id, folded }) => placed.has(id) || !(folded || known.has(id)));
  return fits ? { style, edgeStyle, parts, arranged: arranged && basisOf(graph), ...folds.layer } : undefined;
}

function stored(shown: Shown, drawing: Drawing, earlier?: Arrangement): Arrangement {
  const arranged = basisOf(shown.unfolded === shown.graph ? shown.whole : shown.graph);
  if (!earlier) return { ...arrangementOf(drawing), arranged };
  const [visible, hidden] = split(earlier, shown);
  const { nodes, edges, constraints = [], ...styles } = arrangementOf(drawing, visible);
  return {
    ...styles,
    arranged,
    nodes: [...nodes, ...hidden.nodes],
    edges: [...edges, ...(earlier.edgeStyle === drawing.edgeStyle ? hidden.edges : [])],
    constraints: [...constraints, ...hidden.constraints],
  };
}

/** The arrangement with a drawing of the graph as it is shown. What that does not show is kept. */
export function withDrawing(shown: Shown, drawing: Drawing, earlier?: Arrangement): Arrangement {
  if (!earlier?.folds) return stored(shown, drawing, earlier);
  const { folds } = earlier;
  if (!isFolded(shown)) return { ...stored(shown, drawing, earlier), folds: { ...folds, layer: undefined } };
  const { nodes, edges, constraints, edgeStyle } = stored(shown, drawing, foldedLayer(shown, earlier));
  return {
    ...earlier,
    edgeStyle,
    edges: edgeStyle === earlier.edgeStyle ? earlier.edges : [],
    folds: { ...folds, layer: { nodes, edges, constraints } },
  };
}

/** The same after an edit by hand, which in a folded picture is also made in the unfolded one. */
export function withEdit(shown: Shown, before: Drawing, after: Drawing, earlier?: Arrangement): Arrangement {
  const arrangement = withDrawing(shown, after, earlier);
  if (!arrangement.folds) return arrangement;
  const folds = { ...arrangement.folds, isOnlyEdit: undefined };
  return { ...(isFolded(shown) ? withMovesOf(arrangement, shown, before, after) : arrangement), folds };
}
