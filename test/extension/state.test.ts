import assert from 'node:assert/strict';
import {
  transition,
  type SidecarState,
  type State,
  type StateEvent,
} from '../../src/extension/session/state';
import type { Picture, PictureState } from '../../src/protocol/snapshot';

const [picture, newPicture] = [{ layoutKey: 'old' }, { layoutKey: 'new' }] as Picture[];
const [arrangement, newArrangement] = [Uint8Array.of(1), Uint8Array.of(2)];
const PICTURE_STATES: PictureState[] = [
  'unchanged',
  'newLens',
  'newArrangement',
  'afterEdit',
  'afterDeletion',
  'newEdges',
  'newStyle',
];
const SIDECAR_STATES: SidecarState[] = ['clean', 'dirty', 'due', 'dirtyAndDue'];

function stateOf(pictureState: PictureState = 'unchanged', sidecar: SidecarState = 'clean'): State {
  const snapshot = Object.freeze({
    choices: Object.freeze({ style: 'tree' as const }),
    arrangement,
    latest: undefined,
    versions: undefined,
    picture,
    pictureState,
  });
  return Object.freeze({ snapshot, sidecar });
}

const picturesAfter = (event: StateEvent) =>
  PICTURE_STATES.map((from) => transition(stateOf(from), event).snapshot.pictureState);
const sidecarsAfter = (event: StateEvent, pictureState?: PictureState) =>
  SIDECAR_STATES.map((from) => transition(stateOf(pictureState, from), event).sidecar);

describe('the state of a graph', () => {
  const change = { arrangement: newArrangement, picture: newPicture };
  const fixed: [StateEvent, PictureState, object][] = [
    [{ type: 'chooseStyle', style: 'stress' }, 'newStyle', { choices: { style: 'stress' } }],
    [{ type: 'resetLayout' }, 'newStyle', { arrangement: undefined }],
    [{ type: 'arrange', ...change }, 'unchanged', change],
    [{ type: 'fold', ...change }, 'newLens', change],
    [{ type: 'fold', arrangement: newArrangement }, 'afterEdit', { arrangement: newArrangement }],
    [{ type: 'editText', arrangement, isDeletion: true }, 'afterDeletion', {}],
    [{ type: 'editText', arrangement, isDeletion: false }, 'afterEdit', {}],
    [{ type: 'sidecarLoaded' }, 'newArrangement', { arrangement: undefined }],
    [{ type: 'drawn', result: { choices: {}, ...change } }, 'unchanged', { choices: {}, ...change }],
    [{ type: 'restore', snapshot: stateOf('newEdges').snapshot }, 'newEdges', {}],
  ];
  for (const [event, pictureState, changed] of fixed)
    it(`goes to ${pictureState} on ${event.type}, from every state`, () => {
      for (const from of PICTURE_STATES)
        assert.deepEqual(transition(stateOf(from), event).snapshot, {
          ...stateOf(pictureState).snapshot,
          ...changed,
        });
    });

  it('lets a new style come before new edges, and anything before a new lens', () => {
    assert.deepEqual(picturesAfter({ type: 'chooseEdges' }), [...Array(6).fill('newEdges'), 'newStyle']);
    assert.deepEqual(picturesAfter({ type: 'chooseView', choices: {} }), [
      'newLens',
      ...PICTURE_STATES.slice(1),
    ]);
  });

  it('forgets the pictures of earlier texts when the hand makes a new arrangement', () => {
    const snapshot = { ...stateOf().snapshot, latest: arrangement, versions: [{ layout: arrangement }] };
    const { latest, versions } = transition(
      { snapshot, sidecar: 'clean' },
      { type: 'arrange', ...change },
    ).snapshot;
    assert.deepEqual([latest, versions], [undefined, undefined]);
  });

  it('leaves the picture alone after an edit of the text without an arrangement', () => {
    assert.deepEqual(picturesAfter({ type: 'editText', isDeletion: true }), PICTURE_STATES);
  });

  it('has the sidecar written after what the user does, but not after a layout alone', () => {
    for (const [event] of fixed.filter(([{ type }]) => type !== 'drawn' && type !== 'sidecarLoaded'))
      assert.deepEqual(sidecarsAfter(event), ['dirty', 'dirty', 'dirtyAndDue', 'dirtyAndDue']);
    assert.deepEqual(sidecarsAfter({ type: 'drawn', result: { choices: {}, ...change } }), SIDECAR_STATES);
  });

  it('has the sidecar written after the layout that follows a save of the text', () => {
    assert.deepEqual(sidecarsAfter({ type: 'textSaved' }), ['due', 'dirtyAndDue', 'due', 'dirtyAndDue']);
    assert.deepEqual(sidecarsAfter({ type: 'layoutEnded' }), ['clean', 'dirty', 'dirty', 'dirty']);
    assert.deepEqual(sidecarsAfter({ type: 'graphLeft' }), ['clean', 'dirty', 'clean', 'dirty']);
  });

  it('is clean once the sidecar is loaded, or written with no layout to come', () => {
    assert.deepEqual(sidecarsAfter({ type: 'sidecarLoaded' }), ['clean', 'clean', 'due', 'due']);
    assert.deepEqual(sidecarsAfter({ type: 'sidecarWritten' }), ['clean', 'clean', 'due', 'due']);
    assert.deepEqual(sidecarsAfter({ type: 'sidecarWritten' }, 'newStyle'), SIDECAR_STATES);
  });
});
