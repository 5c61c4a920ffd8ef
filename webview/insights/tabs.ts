import { element } from '../ui/dom';
import { store, stored } from './host';

export interface Tab {
  title: string;
  page: HTMLElement;
}

/** A row of tabs like that of VS Code's panel. */
export function createTabs(tabs: readonly Tab[]): HTMLElement {
  const buttons = tabs.map(({ title, page }, i) => {
    const button = Object.assign(element('button', 'tab', title), { role: 'tab' });
    Object.assign(page, { role: 'tabpanel', ariaLabel: title, id: `page-${i}` });
    button.setAttribute('aria-controls', page.id);
    button.addEventListener('click', () => open(i));
    button.addEventListener('keydown', ({ key }) => {
      const next = { ArrowRight: i + 1, ArrowLeft: i - 1 + tabs.length, Home: 0, End: tabs.length - 1 }[key];
      if (next === undefined) return;
      open(next % tabs.length);
      buttons[next % tabs.length].focus();
    });
    return button;
  });

  function open(chosen: number): void {
    store({ tab: chosen });
    buttons.forEach((button, i) => {
      button.ariaSelected = `${i === chosen}`;
      button.tabIndex = i === chosen ? 0 : -1;
      tabs[i].page.hidden = i !== chosen;
    });
  }

  open(Math.min(stored().tab ?? 0, tabs.length - 1));
  return Object.assign(element('div', 'tabs', ...buttons), { role: 'tablist', ariaLabel: 'Insights' });
}
