import type { Action } from '../actions/action';
import type { Preview } from '../preview';
import { element, iconButton, takeKeys, undoInField } from '../ui/dom';
import { nextMatch, previousMatch, selectMatches } from './actions';

/** The search box, in the manner of the text editor's. */
export function createFindBox(preview: Preview): HTMLElement {
  const { finder } = preview.explorer;
  const input = createInput(preview);
  const tally = element('span', 'tally');
  const note = element('div', 'note');
  const steps = [previousMatch, nextMatch, selectMatches].map((actionOf) => iconButton(actionOf(preview)));
  const row = element('div', 'row', input, tally, ...steps, iconButton(closing(preview)));
  const box = element('div', 'find-box', row, note);
  box.role = 'search';
  box.hidden = true;
  finder.changed.listen(() => {
    box.hidden = !finder.isOpen;
    tally.textContent = finder.countText;
    tally.classList.toggle('fruitless', finder.hasNoResults);
    note.textContent = finder.query === '' ? 'Words, key=value or key>number' : finder.hiddenNote;
    for (const button of steps) button.disabled = finder.matches.size === 0;
  });
  finder.opened.listen(() => {
    input.focus();
    input.select();
  });
  return box;
}

function closing({ explorer, stage }: Preview): Action {
  const run = (): void => {
    stage.focus();
    explorer.finder.close();
  };
  return { label: 'Close', icon: 'close', keys: 'Escape', run };
}

function createInput(preview: Preview): HTMLInputElement {
  const input = element('input', '');
  input.placeholder = 'Find';
  input.ariaLabel = 'Find by id, label or attribute';
  input.spellcheck = false;
  input.addEventListener('input', () => preview.explorer.finder.search(input.value));
  takeKeys(input, (event) => {
    if (event.isComposing) return false;
    const action = actionFor(event)?.(preview);
    action?.run();
    return action !== undefined || undoInField(event);
  });
  return input;
}

function actionFor({ key, altKey, shiftKey }: KeyboardEvent): ((preview: Preview) => Action) | undefined {
  if (key === 'Escape') return closing;
  if (key === 'Enter' && altKey) return selectMatches;
  if (key === 'Enter' || key === 'F3') return shiftKey ? previousMatch : nextMatch;
  return undefined;
}
