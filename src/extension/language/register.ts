import { Disposable, languages } from 'vscode';
import type { Services } from '../services';
import type { Sessions } from '../sessions';
import { Asker } from './asker';
import { Checker } from './checker';
import { completionProvider, TRIGGERS } from './completion';
import { MAYBE_DOT } from './documents';
import { registerColors, registerNavigation, registerRename } from './providers';

/** All that helps with writing DOT. None of it needs a preview. */
export function registerLanguage(services: Services, sessions: Sessions): Disposable {
  const asker = new Asker(services.engine);
  return Disposable.from(
    languages.registerCompletionItemProvider(MAYBE_DOT, completionProvider(asker), ...TRIGGERS),
    ...registerNavigation(asker),
    registerRename(asker),
    registerColors(asker),
    new Checker(services, sessions),
    asker,
  );
}
