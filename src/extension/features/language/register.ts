import { Disposable, languages } from 'vscode';
import type { Services } from '../../services';
import type { Sessions } from '../../session/sessions';
import { LanguageClient } from './client';
import { completionProvider, TRIGGERS } from './completion';
import { DiagnosticsReporter } from './diagnostics-reporter';
import { MAYBE_DOT } from './documents';
import { registerColors, registerNavigation, registerRename } from './providers';
import { registerQuickFixes } from './quick-fixes';

/** All that helps with writing DOT. None of it needs a preview. */
export function registerLanguage(services: Services, sessions: Sessions): Disposable {
  const client = new LanguageClient(services.workerOptions);
  return Disposable.from(
    languages.registerCompletionItemProvider(MAYBE_DOT, completionProvider(client), ...TRIGGERS),
    ...registerNavigation(client),
    registerRename(client),
    registerColors(client),
    registerQuickFixes(),
    new DiagnosticsReporter(services, sessions),
    client,
  );
}
