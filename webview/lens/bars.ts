import '../../media/styles/lens.css';
import { equal } from '../../src/model/equal';
import type { PreviewState } from '../../src/protocol/view';
import type { Preview } from '../preview';
import { element } from '../ui/dom';
import { createFocusBar } from './focus-bar';
import { createLegend } from './legend';
import { createStyleBar } from './style-bar';
import { ThresholdBar } from './threshold-bar';

/** The rows between the toolbar and the picture. Each is there only while it has something to say. */
export function createLensBars(preview: Preview): HTMLElement {
  fitWhatIsLaidOutAfresh(preview);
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
