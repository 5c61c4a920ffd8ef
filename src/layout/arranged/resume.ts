// Decides what a layout has to do with a hand arrangement.
import { isArranged } from '../../model/arrangement';
import type { LayoutBasis } from '../../model/drawing';
import type { Part } from '../../model/parts';
import type { EdgeStyle, Style } from '../../model/style';
import type { StyleRequest } from '../placer';
import { STYLE_TABLE } from '../styles/table';
import { basisOf } from './basis';
import { changesSince } from './changes';
import type { ArrangedRequest } from './draw-arranged';

export interface Resumed {
  basis: LayoutBasis;
  /** Where the text has asked for another kind of edge since. */
  edgeStyle?: EdgeStyle;
  parts?: readonly Part[];
  /** Absent where all stays in its place: the text is as it was, or nothing is to move. */
  change?: Pick<ArrangedRequest, 'previous' | 'changes' | 'style' | 'isTidy' | 'released'>;
}

/** Nothing, if there is no hand arrangement, or if another style is to replace it. */
export function resumeArranged(
  { graph, diagram, options, previous }: StyleRequest,
  style: Style,
): Resumed | undefined {
  if (!previous || !isArranged(previous) || (style !== previous.style && style !== 'keep')) return undefined;
  const basis = basisOf(graph);
  if (style === 'keep' || options.holds) return { basis };
  const { restyle } = options;
  const changes = changesSince(previous, diagram, basis);
  const released = new Set(restyle === 'tidy' ? [] : restyle?.nodes);
  for (const { id } of graph.nodes) if (restyle === 'tidy' || released.has(id)) changes.nodes.add(id);
  const { edgeStyle, parts } = STYLE_TABLE[style](diagram, { ...options, previous });
  return {
    basis,
    parts,
    edgeStyle: (previous.arranged ?? basis).edges === basis.edges ? undefined : edgeStyle,
    change:
      changes.nodes.size > 0 || changes.haveRulesChanged || changes.hasSpacingChanged
        ? { previous, changes, style, released, isTidy: restyle === 'tidy' }
        : undefined,
  };
}
