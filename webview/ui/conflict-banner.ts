import type { Resolution } from '../../src/protocol/git';
import { sending } from '../actions/viewing';
import type { Preview } from '../preview';
import { textButton } from './dom';

const CHOICES: Record<Resolution, [label: string, tip: string]> = {
  merge: ['Merge', 'Keep what both sides arranged'],
  ours: ['Ours', 'Keep the arrangement of the current branch'],
  theirs: ['Theirs', 'Keep the incoming arrangement'],
};

/** Adds the ways out of a merge conflict to the banner that tells of it. */
export function withResolutions(preview: Preview, banner: HTMLElement): HTMLElement {
  for (const resolution of preview.state?.hasConflict ? (Object.keys(CHOICES) as Resolution[]) : []) {
    const [label, tip] = CHOICES[resolution];
    const button = textButton('link', label, () => {
      preview.stage.focus();
      sending(preview, { type: 'resolveConflict', resolution })();
    });
    button.dataset.tip = tip;
    banner.append(button);
  }
  return banner;
}
