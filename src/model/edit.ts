// What a user can do to a picture.
import type { LookProperty } from './appearance';
import type { EdgeLabelSlot } from './drawing';
import type { Axis, Box, Point } from './geometry';
import type { Port } from './graph';
import type { Direction } from './style';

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
  | { kind: 'delete'; nodes: string[]; edges: string[] }
  /** Without a parent, they leave all groups. */
  | { kind: 'setParent'; nodes: string[]; parent?: string }
  | { kind: 'group'; nodes: string[]; label: string }
  | { kind: 'ungroup'; groups: string[] }
  | { kind: 'reconnect'; edge: string; end: EdgeEnd; node: string; port?: Port }
  | { kind: 'reverse'; edges: string[] }
  /** Those to which the property does not apply are left alone. Without a value, the file's default holds again. */
  | { kind: 'setLook'; nodes: string[]; edges: string[]; property: LookProperty; value?: string }
  | { kind: 'setDirection'; direction: Orientation }
  /** `text` is a graph in any format. Nodes whose ids are taken get others. */
  | { kind: 'paste'; text: string; parent?: string };

export type EditOf<Kind> = Extract<SourceEdit, { kind: Kind }>;
export type EdgeEnd = 'source' | 'target';
export type Orientation = Direction | 'radial';

/** What the controls for editing need to know of a file, beyond its drawing. */
export interface EditFacts {
  direction?: Orientation;
  /** An edge can be told at which side of a node to end. */
  hasSidePorts: boolean;
}

/** An edit, and where the nodes that it adds or moves are to stand. */
export interface PlacedEdit {
  edit: SourceEdit;
  /** The place of a new node, or the centre of what is pasted. */
  at?: Point;
  places?: Place[];
}

/** Where a node is to stand after an edit of the text. In a paste, the id is the one on the clipboard. */
export interface Place extends Point {
  id: string;
}

/** What Normalise preserves: the order of things that face each other, or that of all centres on each axis. */
export type NormaliseOrdering = 'obstacle' | 'orthogonal';

/** An edit that cannot be made. Nothing has changed, and the message gives the user the reason. */
export class RefusedEdit extends Error {
  override readonly name: string = 'RefusedEdit';
}
