// The state machine of one graph: what each event does to its picture and to its sidecar.
import type { Choices, Picture, Snapshot } from '../../protocol/snapshot';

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
  | { type: 'drawn'; result: Omit<Snapshot, 'pictureState'> }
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
  const snapshot =
    event.type === 'restore' ? event.snapshot : { ...state.snapshot, ...changeOf(state.snapshot, event) };
  return { snapshot, sidecar: nextSidecar(state, event) };
}

function changeOf({ choices, pictureState }: Snapshot, event: StateEvent): Partial<Snapshot> {
  switch (event.type) {
    case 'chooseStyle':
      return { pictureState: 'newStyle', choices: { ...choices, style: event.style } };
    case 'chooseEdges':
      if (pictureState !== 'newStyle') pictureState = 'newEdges';
      return { pictureState, choices: { ...choices, edges: event.edges } };
    case 'resetLayout':
      return { pictureState: 'newStyle', ...replacing(undefined) };
    case 'chooseView':
      if (pictureState === 'unchanged') pictureState = 'newLens';
      return { pictureState, choices: event.choices, picture: event.picture };
    case 'arrange':
      // An edit in a view of its own leaves the arrangement as it is.
      return {
        pictureState: 'unchanged',
        picture: event.picture,
        ...(event.arrangement && replacing(event.arrangement)),
      };
    case 'fold':
      if (!event.picture) return { pictureState: 'afterEdit', ...replacing(event.arrangement) };
      return { pictureState: 'newLens', ...replacing(event.arrangement), picture: event.picture };
    case 'editText':
      pictureState = event.isDeletion ? 'afterDeletion' : 'afterEdit';
      return event.arrangement ? { pictureState, ...replacing(event.arrangement) } : {};
    case 'sidecarLoaded':
      return { pictureState: 'newArrangement', ...replacing(event.arrangement) };
    case 'drawn':
      return { pictureState: 'unchanged', ...event.result };
    default:
      return {};
  }
}

/** The pictures of earlier texts belong to the arrangement before. */
function replacing(arrangement: Uint8Array | undefined): Partial<Snapshot> {
  return { arrangement, latest: undefined, versions: undefined };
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
