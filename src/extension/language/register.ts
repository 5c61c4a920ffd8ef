import { Disposable, languages } from 'vscode';
import type { Services } from '../services';
import type { Sessions } from '../sessions';
import { Asker } from './asker';
import { Checker } from './checker';
import { completionProvider, TRIGGERS } from './completion';
import { MAYBE_DOT } from './documents';
import {
  colorProvider,
  hoverProvider,
  navigationProvider,
  outlineProvider,
  renameProvider,
} from './providers';

/** All that helps with writing DOT. None of it needs a preview. */
export function registerLanguage(services: Services, sessions: Sessions): Disposable {
  const asker = new Asker(services.engine);
  const navigation = navigationProvider(asker);
  return Disposable.from(
    languages.registerCompletionItemProvider(MAYBE_DOT, completionProvider(asker), ...TRIGGERS),
    languages.registerHoverProvider(MAYBE_DOT, hoverProvider(asker)),
    languages.registerDocumentSymbolProvider(MAYBE_DOT, outlineProvider(asker), { label: 'Graphwright' }),
    languages.registerDefinitionProvider(MAYBE_DOT, navigation),
    languages.registerReferenceProvider(MAYBE_DOT, navigation),
    languages.registerDocumentHighlightProvider(MAYBE_DOT, navigation),
    languages.registerRenameProvider(MAYBE_DOT, renameProvider(asker)),
    languages.registerColorProvider(MAYBE_DOT, colorProvider(asker)),
    new Checker(services, sessions),
    asker,
  );
}
