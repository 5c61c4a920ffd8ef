import '../../media/styles/lens.css';
import type { Drawing } from '../../src/model/drawing';
import type { Bounds } from '../../src/model/geometry';
import { equal } from '../../src/model/equal';
import type { PreviewState } from '../../src/protocol/view';
import type { CameraState } from '../picture/camera';
import type { Preview } from '../preview';
import { element } from '../ui/dom';
import { createFocusBar } from './focus-bar';
import { createLegend } from './legend';
import { createStyleBar } from './style-bar';
import { ThresholdBar } from './threshold-bar';

/** The rows between the toolbar and the picture. Each is there only while it has something to say. */
export function createLensBars(preview: Preview): HTMLElement {
  fitWhatIsLaidOutAfresh(preview);
  returnFromFocus(preview);
  const bars = [
    createFocusBar(preview),
    new ThresholdBar(preview).element,
    createStyleBar(preview),
    createLegend(preview),
  ];
  return element('div', 'lens-bars', ...bars);
}

/** It goes by the state, so that undo and the choices made in another preview of the file count too. */
function fitWhatIsLaidOutAfresh(preview: Preview): void {
  let last: PreviewState | undefined;
  preview.changed.listen(() => {
    const { state } = preview;
    const isSame = (part: 'focus' | 'group'): boolean => equal(state?.lens?.[part], last?.lens?.[part]);
    if (last && state !== last && !(isSame('focus') && isSame('group'))) preview.framing.fitNextDrawing();
    last = state;
  });
}

/** Whoever had zoomed in on a part of the graph is brought back there, unless the picture has changed meanwhile. */
function returnFromFocus(preview: Preview): void {
  const { camera, scene } = preview;
  let before: { camera: CameraState; bounds: Bounds; drawing?: Drawing } | undefined;
  let focused: Drawing | undefined;
  preview.changed.listen(() => {
    const { drawing } = scene;
    if (preview.state?.lens?.focus) {
      before ??= { camera: camera.state, bounds: scene.bounds, drawing };
      focused = drawing;
      return;
    }
    // The state comes ahead of the drawing.
    if (!before || !preview.editable || (drawing === focused && drawing !== before.drawing)) return;
    const { camera: state, bounds } = before;
    before = focused = undefined;
    if (!state.fitted && equal(bounds, scene.bounds)) camera.restore(state);
  });
}
