// Copy, cut, paste and duplicate. The host holds the clipboard.
import { boundsOfPoints, boxOf, emptyBounds, extendByBox, type Point } from '../../src/model/geometry';
import { COMMAND_KEY } from '../platform';
import type { Preview } from '../preview';
import { groupAt, outermost, placesOf } from '../scene/groups';
import type { NodeItem } from '../scene/item';
import type { Action } from './action';
import { idsOf } from './editing';

const DUPLICATE_GAP = 18;

/** An edge cannot be copied without its ends. */
function copiedNodes({ selection, scene }: Preview): NodeItem[] {
  const ends = selection.edges
    .flatMap(({ data }) => [data.source, data.target])
    .flatMap((id) => scene.nodes.get(id) ?? []);
  return [...new Set([...selection.nodes, ...ends])];
}

function copying(preview: Preview, type: 'copy' | 'cut'): Pick<Action, 'disabled' | 'run'> {
  const { selection, scene } = preview;
  const run = (): void => {
    const nodes = copiedNodes(preview);
    const deleted =
      type === 'cut' ? { nodes: idsOf(selection.nodes), edges: idsOf(selection.edges) } : undefined;
    preview.useClipboard({ type: 'copy', nodes: idsOf(nodes), places: placesOf(scene, nodes), deleted });
  };
  return { disabled: !preview.editable || selection.size === 0, run };
}

export function copy(preview: Preview): Action {
  return { label: 'Copy', icon: 'copy', keys: `${COMMAND_KEY}+C`, ...copying(preview, 'copy') };
}

export function cut(preview: Preview): Action {
  return { label: 'Cut', icon: 'cut', keys: `${COMMAND_KEY}+X`, ...copying(preview, 'cut') };
}

/** Without a place, it goes to the pointer, or else to the middle of the panel. */
export function paste(preview: Preview, place?: Point): Action {
  const run = (): void => {
    const { camera, scene, pointer } = preview;
    const { x, y } = place ?? (pointer ? camera.toDrawing(pointer) : boxOf(camera.viewport));
    const parent = (place ?? pointer) && groupAt(scene, { x, y })?.data.id;
    preview.useClipboard({ type: 'paste', at: { x, y }, parent });
  };
  return { label: 'Paste', icon: 'clippy', keys: `${COMMAND_KEY}+V`, disabled: !preview.editable, run };
}

/** The copy stands beside the original, across the flow. */
export function duplicate(preview: Preview): Action {
  const run = (): void => {
    const { scene, state } = preview;
    const nodes = outermost(scene, copiedNodes(preview));
    const places = placesOf(scene, nodes);
    const bounds = emptyBounds();
    for (const { data } of nodes) extendByBox(bounds, data);
    const [{ width, height }, { x, y }] = [
      boxOf(bounds),
      boxOf(places.length > 0 ? boundsOfPoints(places) : bounds),
    ];
    const runsSideways = state?.editFacts?.direction === 'left' || state?.editFacts?.direction === 'right';
    const at = runsSideways ? { x, y: y + height + DUPLICATE_GAP } : { x: x + width + DUPLICATE_GAP, y };
    const [parent, ...others] = new Set(nodes.map(({ data }) => data.parent));
    preview.useClipboard({
      type: 'duplicate',
      nodes: idsOf(nodes),
      places,
      at,
      parent: others.length > 0 ? undefined : parent,
    });
  };
  return {
    label: 'Duplicate',
    icon: 'files',
    keys: `${COMMAND_KEY}+D`,
    disabled: !preview.editable || preview.selection.nodes.length === 0,
    run,
  };
}
