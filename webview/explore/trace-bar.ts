import type { Preview } from '../preview';
import { element, iconButton } from '../ui/dom';
import { icon } from '../ui/icons';
import { selectTraced } from './actions';

/** Says what is traced, for as long as the rest is dimmed. */
export function createTraceBar(preview: Preview): HTMLElement {
  const { tracer } = preview.explorer;
  const text = element('span', 'text');
  const clear = (): void => {
    preview.stage.focus();
    tracer.clear();
  };
  const buttons = [
    selectTraced(preview),
    { label: 'Clear Trace', icon: 'close', keys: 'Escape', run: clear },
  ];
  const bar = element('div', 'trace-bar', icon(), text, ...buttons.map(iconButton));
  bar.role = 'toolbar';
  bar.ariaLabel = 'Trace';
  bar.hidden = true;
  tracer.changed.listen(() => {
    const { trace } = tracer;
    bar.hidden = !trace;
    if (!trace) return;
    bar.firstElementChild?.replaceWith(icon(`trace-${trace.kind}`));
    text.replaceChildren(`${trace.title}: `, element('span', 'result', trace.result));
  });
  return bar;
}
