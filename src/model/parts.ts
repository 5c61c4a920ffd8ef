// What the auto style chose. Parts are stored in drawings, so a field keeps its meaning once released.
import type { Style } from './style';

export const PART_STYLES = ['layered', 'tree', 'radial', 'organic', 'stress', 'circular'] as const;
export const PART_CHOICES = [...PART_STYLES, 'split'] as const;

export type PartStyle = (typeof PART_STYLES)[number];
export type PartChoice = (typeof PART_CHOICES)[number];

/** A component of the graph, or a cluster within another part. */
export interface Part {
  /** Of a split part, how its clusters are arranged. */
  style: PartStyle;
  /** The best connected comes first, and names the part. */
  nodes: string[];
  /** Its clusters, if it is split. */
  parts?: Part[];
}

/** The user's choice for the part that holds `node` and lies within `depth` others. */
export interface PartOverride {
  node: string;
  depth: number;
  choice: PartChoice;
  /** With `split`: how the clusters are arranged. */
  arrangement?: PartStyle;
}

/** How the editor shows a graph's clusters. `open` names a node in each cluster that the abstract view has opened. */
export interface ClusterView {
  kind: 'color' | 'group' | 'abstract';
  open?: string[];
}

/** Whether the view is another graph than the file's, to which the hand arrangement does not apply. */
export function rearranges(view: ClusterView | undefined): boolean {
  return view !== undefined && view.kind !== 'color';
}

/** The style that auto chose, if it chose one of the styles in rows for all of the graph that has edges. */
export function soleStyleOf({
  style,
  parts = [],
}: {
  style: Style;
  parts?: readonly Part[];
}): 'layered' | 'tree' | undefined {
  const chosen = style === 'auto' ? parts.filter(({ nodes }) => nodes.length > 1) : [];
  return (['layered', 'tree'] as const).find(
    (each) => chosen.length > 0 && chosen.every((part) => part.style === each && !part.parts),
  );
}
