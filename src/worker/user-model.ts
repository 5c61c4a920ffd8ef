import { loadSelector } from '../files/selector';
import type { Selector } from '../layout/styles/auto/selector';
import type { Diagnosis } from '../protocol/worker';
import { digestOf } from './text-change';

export interface UserModel {
  selector?: Selector;
  /** Changes whenever the model does. */
  stamp: string;
  problems: Diagnosis[];
}

/** A model that cannot be used gives way to the built-in one, with a warning. */
export function userModelAt(path: string | undefined): UserModel {
  if (path === undefined) return { stamp: '', problems: [] };
  try {
    const selector = loadSelector(path);
    return { selector, stamp: digestOf(JSON.stringify(selector)), problems: [] };
  } catch (error) {
    const message = `The setting graphwright.auto.model names ${path}. ${(error as Error).message} The built-in model is used.`;
    return { stamp: '', problems: [{ severity: 'warning', message, range: [0, 0, 0, 0] }] };
  }
}
