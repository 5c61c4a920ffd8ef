import '../../media/styles/lens.css';
import type { Preview } from '../preview';
import { element } from '../ui/dom';
import { createFocusBar } from './focus-bar';
import { createLegend } from './legend';
import { createStyleBar } from './style-bar';
import { ThresholdBar } from './threshold-bar';

/** The rows between the toolbar and the picture. Each is there only while it has something to say. */
export function createLensBars(preview: Preview): HTMLElement {
  const bars = [
    createFocusBar(preview),
    new ThresholdBar(preview).element,
    createStyleBar(preview),
    createLegend(preview),
  ];
  return element('div', 'lens-bars', ...bars);
}
