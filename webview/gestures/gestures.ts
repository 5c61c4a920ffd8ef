// The table of the pointer's gestures. A press that none of them takes pans the view.
import type { Point } from '../../src/model/geometry';
import type { Preview } from '../preview';
import type { Hit } from '../scene/hit';
import type { Item } from '../scene/item';
import * as drags from './drags';
import { endDrag } from './end-drag';

/** What lies under a press. */
export interface PressTarget {
  /** One of the selected item's handles. Nothing else counts then. */
  handle?: { name: string; item: Item };
  /** Shift is held, and no node is there. */
  selects?: boolean;
  /** Only where a drag may move it. */
  hit?: Hit;
}

/** Points are in the drawing's units. */
interface GestureKind<Subject> {
  /** What it would act on, if the press is one for this gesture. */
  subject(target: PressTarget): Subject | false | undefined;
  begin(preview: Preview, subject: Subject, from: Point): drags.Drag;
  /** While the pointer hovers there; `move` by default. */
  cursor?(preview: Preview, subject: Subject, at: Point): string | undefined;
}

/** Ties the type of a row's subject to its other functions. */
const kind = <Subject>(row: GestureKind<Subject>): GestureKind<unknown> => row;

/** The first that has a subject takes the press. */
const GESTURES = [
  kind({
    subject: ({ handle }) => handle?.name === 'connect' && handle.item.kind === 'node' && handle.item,
    begin: drags.connectDrag,
  }),
  kind({
    subject: ({ handle }) => handle?.item.kind === 'node' && { node: handle.item, handle: handle.name },
    begin: drags.resizeDrag,
  }),
  kind({
    subject: ({ handle }) =>
      handle?.item.kind === 'edge' &&
      (handle.name === 'source' || handle.name === 'target') &&
      ({ edge: handle.item, end: handle.name } as const),
    begin: endDrag,
  }),
  kind({ subject: ({ selects }) => selects, begin: (preview, _, from) => drags.marqueeDrag(preview, from) }),
  kind({ subject: ({ hit }) => hit?.part === 'label' && hit, begin: drags.labelDrag }),
  kind({
    subject: ({ handle, hit }) =>
      handle?.item.kind === 'edge' ? handle.item : hit?.part === 'line' && hit.item,
    begin: drags.lineDrag,
    cursor: drags.slideAxis,
  }),
  kind({ subject: ({ hit }) => hit?.item.kind === 'node' && hit.item, begin: drags.moveDrag }),
];

export function gestureFor(
  preview: Preview,
  target: PressTarget,
  at: Point,
): { begin(): drags.Drag; cursor(): string } | undefined {
  const gesture = GESTURES.find(({ subject }) => subject(target));
  const subject = gesture?.subject(target);
  return (
    gesture && {
      begin: () => gesture.begin(preview, subject, at),
      cursor: () => gesture.cursor?.(preview, subject, at) ?? 'move',
    }
  );
}
