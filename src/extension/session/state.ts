// The state machine of one graph: what each event does to its picture and to its sidecar.
import type { Choices, Picture, PictureState, Snapshot } from '../../protocol/snapshot';

/** A sidecar is written while it is dirty. One that is due becomes dirty when the next layout ends. */
export type SidecarState = 'clean' | 'dirty' | 'due' | 'dirtyAndDue';

export interface State {
  readonly snapshot: Snapshot;
  readonly sidecar: SidecarState;
}

/** What the user did, and can undo. */
export type UserEvent =
  | { type: 'chooseStyle'; style?: Choices['style'] }
  | { type: 'chooseEdges'; edges?: Choices['edges'] }
  | { type: 'resetLayout' }
  | { type: 'chooseView'; choices: Choices; picture?: Picture }
  | { type: 'arrange'; arrangement?: Uint8Array; picture: Picture }
  | { type: 'fold'; arrangement?: Uint8Array; picture?: Picture }
  | { type: 'editText'; arrangement?: Uint8Array; isDeletion: boolean };

export type StateEvent =
  | UserEvent
  | { type: 'restore'; snapshot: Snapshot }
  | { type: 'sidecarLoaded'; arrangement?: Uint8Array }
  | { type: 'drawn'; choices: Choices; arrangement?: Uint8Array; picture: Picture }
  | { type: 'textSaved' | 'layoutEnded' | 'sidecarWritten' | 'graphLeft' };

/** How each kind of action is ordered with the layout, and when it has another one start. */
export const ACTIONS = {
  choice: { waitsForLayout: false, redraws: 'atOnce' },
  gesture: { waitsForLayout: true, redraws: 'never' },
  graphEdit: { waitsForLayout: true, redraws: 'afterwards' },
  storage: { waitsForLayout: false, redraws: 'never' },
} as const;
export type ActionKind = keyof typeof ACTIONS;

export function transition(state: State, event: StateEvent): State {
  return { snapshot: nextSnapshot(state.snapshot, event), sidecar: nextSidecar(state, event) };
}

function nextSnapshot(snapshot: Snapshot, event: StateEvent): Snapshot {
  const { choices, pictureState: before } = snapshot;
  const to = (pictureState: PictureState, change: Partial<Snapshot>): Snapshot => ({
    ...snapshot,
    ...change,
    pictureState,
  });
  switch (event.type) {
    case 'chooseStyle':
      return to('newStyle', { choices: { ...choices, style: event.style } });
    case 'chooseEdges':
      return to(before === 'newStyle' ? before : 'newEdges', { choices: { ...choices, edges: event.edges } });
    case 'resetLayout':
      return to('newStyle', { arrangement: undefined });
    case 'chooseView':
      return to(before === 'unchanged' ? 'newLens' : before, {
        choices: event.choices,
        picture: event.picture,
      });
    case 'arrange':
      return to('unchanged', { arrangement: event.arrangement, picture: event.picture });
    case 'fold': {
      const { arrangement, picture } = event;
      return picture ? to('newLens', { arrangement, picture }) : to('newArrangement', { arrangement });
    }
    case 'editText': {
      const { arrangement, isDeletion } = event;
      return arrangement ? to(isDeletion ? 'afterDeletion' : 'newArrangement', { arrangement }) : snapshot;
    }
    case 'restore':
      return event.snapshot;
    case 'sidecarLoaded':
      return to('newArrangement', { arrangement: event.arrangement });
    case 'drawn':
      return to('unchanged', {
        choices: event.choices,
        arrangement: event.arrangement,
        picture: event.picture,
      });
    default:
      return snapshot;
  }
}

function nextSidecar({ snapshot, sidecar }: State, { type }: StateEvent): SidecarState {
  // Following the text alone stores nothing.
  if (type === 'drawn') return sidecar;
  if (type === 'textSaved') return isDirty(sidecar) ? 'dirtyAndDue' : 'due';
  if (type === 'layoutEnded') return sidecar === 'clean' ? 'clean' : 'dirty';
  if (type === 'graphLeft') return isDirty(sidecar) ? 'dirty' : 'clean';
  // A layout that is still to come will change the arrangement once more.
  if (type === 'sidecarWritten' && snapshot.pictureState !== 'unchanged') return sidecar;
  if (type === 'sidecarWritten' || type === 'sidecarLoaded') return isDue(sidecar) ? 'due' : 'clean';
  return isDue(sidecar) ? 'dirtyAndDue' : 'dirty';
}

export function isDirty(sidecar: SidecarState): boolean {
  return sidecar === 'dirty' || sidecar === 'dirtyAndDue';
}

export function isDue(sidecar: SidecarState): boolean {
  return sidecar === 'due' || sidecar === 'dirtyAndDue';
}
