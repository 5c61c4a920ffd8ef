// What the attributes of nodes, groups and edges ask of the force styles.
import { isSwitchedOn } from '../../../formats/layout-attributes';
import { hasMembers, type Diagram, type DiagramEdge, type DiagramNode } from '../../../model/diagram';
import type { Axis } from '../../../model/geometry';
import type { LayoutHints } from '../../../model/graph';

export interface FlowAxis {
  axis: Axis;
  sign: 1 | -1;
}

/** The way along which edges flow, and ranks, bands and compartments follow each other. */
export function flowAxisOf({ flow, direction }: LayoutHints): FlowAxis {
  const way = flow ?? direction ?? 'down';
  return {
    axis: way === 'down' || way === 'up' ? 'y' : 'x',
    sign: way === 'down' || way === 'right' ? 1 : -1,
  };
}

export function isCompartment(node: DiagramNode): boolean {
  return hasMembers(node) && isSwitchedOn(node.spec.attributes.get('compartment'));
}

export function isFlowedThrough(node: DiagramNode): boolean {
  return isSwitchedOn(node.spec.attributes.get('through'));
}

export function carriesFlow({ spec, source, target }: DiagramEdge): boolean {
  return spec.directed && !spec.free && source !== target;
}

/** Whether the file asks for something that spans components, so that they must be laid out together. */
export function needsOnePiece({ hints, nodes }: Diagram): boolean {
  const { bands, xOrder, yOrder, keepOrder, maxWidth, maxHeight, distances } = hints;
  return (
    [bands, xOrder, yOrder, keepOrder, maxWidth, maxHeight, distances].some(Boolean) ||
    nodes.some(isCompartment)
  );
}
