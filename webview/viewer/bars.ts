import { fit, zoomIn, zoomOut } from '../actions/viewing';
import { find, showAttributes, tracePath, traceDownstream, traceUpstream } from '../explore/actions';
import type { Preview } from '../preview';
import { element, iconButton } from '../ui/dom';
import { anchorFor } from './input';

export function createToolbar(preview: Preview, start: HTMLElement[]): HTMLElement {
  const buttons = [find, zoomOut, zoomIn, fit].map((action) => iconButton(action(preview)));
  const toolbar = element('div', 'toolbar', ...start, element('span', 'spring'), ...buttons);
  toolbar.role = 'toolbar';
  toolbar.ariaLabel = 'Graph';
  return toolbar;
}

/** It gives a touch screen the traces and the link too. */
export function createSelectionBar(preview: Preview): HTMLElement {
  const bar = element('div', 'selection-bar');
  bar.role = 'toolbar';
  bar.ariaLabel = 'Selection';
  bar.hidden = true;
  preview.selection.changed.listen(() => {
    const { nodes, only, size } = preview.selection;
    const actions = [
      ...(nodes.length > 0 ? [traceUpstream, traceDownstream] : []),
      ...(nodes.length === 2 ? [tracePath] : []),
      ...(only ? [showAttributes] : []),
    ];
    const anchor = anchorFor(only?.data.look?.link);
    bar.hidden = size === 0 || actions.length === 0;
    bar.replaceChildren(...actions.map((action) => iconButton(action(preview))), ...(anchor ? [anchor] : []));
  });
  return bar;
}
