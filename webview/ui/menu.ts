import { offset } from '@floating-ui/dom';
import type { Action, Sections } from '../actions/action';
import { element } from './dom';
import { placeAt, type Anchor } from './floating';
import { icon } from './icons';

/** Shows a menu in the manner of VS Code's own, below an element or with its corner at a point of the window. */
export function openMenu(sections: Sections, at: Anchor, closed?: () => void): void {
  const filled = sections.filter((actions) => actions.length > 0);
  if (filled.length === 0) return;
  const focusedBefore = document.activeElement as HTMLElement | null;
  const menu = element('div', 'menu');
  // The screen behind the menu takes the click that dismisses it.
  const screen = element('div', 'screen', menu);
  const lifetime = new AbortController();
  const close = (): void => {
    lifetime.abort();
    screen.remove();
    if (document.hasFocus()) focusedBefore?.focus();
    closed?.();
  };
  menu.role = 'menu';
  menu.tabIndex = -1;
  filled.forEach((actions, index) => {
    if (index > 0) menu.append(element('hr', ''));
    menu.append(...actions.map((action) => menuItem(action, close)));
  });
  const options = { signal: lifetime.signal };
  menu.addEventListener('keydown', (event) => navigate(menu, event, close));
  screen.addEventListener('contextmenu', (event) => event.preventDefault());
  screen.addEventListener('mousedown', (event) => {
    event.preventDefault();
    if (event.target === screen) close();
  });
  window.addEventListener('blur', close, options);
  window.addEventListener('resize', close, options);
  document.body.append(screen);
  void placeAt(menu, at, { middleware: [offset(at instanceof Element ? 4 : 0)] });
  menu.focus();
}

function menuItem(action: Action, close: () => void): HTMLButtonElement {
  const item = element('button', 'menu-item', icon(action.icon), element('span', 'label', action.label));
  item.append(element('span', 'detail', action.keys ?? action.detail ?? ''));
  item.role = action.checked === undefined ? 'menuitem' : 'menuitemradio';
  item.ariaLabel = action.label;
  item.disabled = action.disabled ?? false;
  if (action.checked !== undefined) {
    item.ariaChecked = String(action.checked);
    item.append(icon(action.checked ? 'check' : undefined));
  }
  item.addEventListener('mousemove', () => item.focus());
  item.addEventListener('mouseleave', () => item.parentElement?.focus());
  item.addEventListener('click', () => {
    close();
    action.run();
  });
  return item;
}

function navigate(menu: HTMLElement, event: KeyboardEvent, close: () => void): void {
  event.stopPropagation();
  if (event.key === 'Enter' || event.key === ' ') return;
  event.preventDefault();
  const items = [...menu.querySelectorAll<HTMLButtonElement>('button:enabled')];
  const current = items.findIndex((item) => item === document.activeElement);
  const startsWithKey = (item: HTMLElement): boolean => item.ariaLabel?.[0].toLowerCase() === event.key;
  if (event.key === 'Escape' || event.key === 'Tab') close();
  else if (event.key === 'ArrowDown') items[(current + 1) % items.length]?.focus();
  else if (event.key === 'ArrowUp') items.at(Math.max(current, 0) - 1)?.focus();
  else if (event.key === 'Home') items.at(0)?.focus();
  else if (event.key === 'End') items.at(-1)?.focus();
  else [...items.slice(current + 1), ...items].find(startsWithKey)?.focus();
}
