import type { DiagramState } from '../model/diagram-state';
import type { Gesture } from '../model/edit';
import { Drag } from './drag';
import type { EditContext, LiveGesture } from './edit-context';
import { Reshape } from './reshape';
import { Resize } from './resize';

interface GestureKind<T> {
  /** What it holds. A frame on something else begins another gesture. */
  subject(gesture: T): unknown;
  /** The places and offsets that it names. */
  numbers(gesture: T): number[];
  begin(work: EditContext, home: DiagramState, gesture: T): LiveGesture<T>;
}

const offsetOf = ({ dx, dy }: { dx: number; dy: number }): number[] => [dx, dy];

const ON_EDGE: GestureKind<Extract<Gesture, { edge: string }>> = {
  subject: ({ edge }) => edge,
  numbers: offsetOf,
  begin: (work, home, { edge }) => new Reshape(work, home, work.edge(edge)),
};

const GESTURES: { [Kind in Gesture['kind']]: GestureKind<Extract<Gesture, { kind: Kind }>> } = {
  move: {
    subject: ({ nodes }) => nodes,
    numbers: offsetOf,
    begin: (work, home, { nodes }) => new Drag(work, home, nodes),
  },
  resize: {
    subject: ({ node }) => node,
    numbers: ({ box }) => Object.values(box),
    begin: (work, home, { node }) => new Resize(work, home, work.node(node)),
  },
  segment: ON_EDGE,
  bend: ON_EDGE,
  label: ON_EDGE,
};

export function kindOf({ kind }: Gesture): GestureKind<Gesture> {
  return GESTURES[kind];
}

export function keyOf(gesture: Gesture): string {
  return JSON.stringify([gesture.kind, kindOf(gesture).subject(gesture)]);
}
