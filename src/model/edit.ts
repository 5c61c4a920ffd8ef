// What a user can do to a picture.
import type { EdgeLabelSlot } from './drawing';
import type { Axis, Box } from './geometry';

/** One frame of a gesture. Offsets and indexes refer to the drawing as it was when the gesture began. */
export type Gesture =
  | /** With `exact`, a drop near a row does not join it. */
    { kind: 'move'; nodes: string[]; dx: number; dy: number; exact?: boolean }
  | { kind: 'resize'; node: string; box: Box }
  /** The piece from point `index` to the next, of an orthogonal edge. */
  | { kind: 'segment'; edge: string; index: number; dx: number; dy: number }
  /** The point of the edge nearest to (x, y) is pulled; a bend is made there if there is none. */
  | { kind: 'bend'; edge: string; x: number; y: number; dx: number; dy: number }
  | { kind: 'label'; edge: string; slot: EdgeLabelSlot; dx: number; dy: number };

/** A change of the arrangement that takes one step. */
export type ArrangeEdit =
  | { kind: 'pin'; nodes: string[]; pinned: boolean }
  | { kind: 'align' | 'distribute'; axis: Axis; nodes: string[] }
  | { kind: 'order'; axis: Axis; nodes: [string, string] }
  /** `index` is into the drawing's constraints. */
  | { kind: 'removeConstraint'; index: number }
  | { kind: 'layOutSelection'; nodes: string[] }
  /** The style decides about them again. */
  | { kind: 'release'; nodes: string[]; edges: string[] }
  | { kind: 'straighten'; edges: string[] }
  | { kind: 'tidy' }
  | { kind: 'compact' }
  | { kind: 'removeOverlaps' };

/** A change of the graph itself, made in the file's text. */
export type SourceEdit =
  | { kind: 'addNode'; id: string; label?: string; parent?: string }
  | { kind: 'connect'; source: string; target: string }
  | { kind: 'setNodeLabel'; node: string; label: string }
  | { kind: 'setEdgeLabel'; edge: string; label: string }
  /** A node goes with its edges, and a group with its members. */
  | { kind: 'delete'; nodes: string[]; edges: string[] };

/** What Normalise preserves: the order of things that face each other, or that of all centres on each axis. */
export type NormaliseOrdering = 'obstacle' | 'orthogonal';

/** An edit that cannot be made. Nothing has changed, and the message gives the user the reason. */
export class RefusedEdit extends Error {
  override readonly name: string = 'RefusedEdit';
}
