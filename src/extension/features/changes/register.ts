import { commands, TabInputTextDiff, Uri, window, type Disposable } from 'vscode';
import { showFailure } from '../../notifications';
import { activeFile } from '../../panels/commands';
import type { PreviewContext } from '../../panels/preview';
import type { Previews } from '../../panels/previews';
import { isSameUri, nameOf } from '../../storage/disk';
import { atRevision, isInRepository, revisionOf } from '../../storage/git';
import { showChanges, type Versions } from './panel';

/** What Source Control and the timeline pass. A click on it runs `command`, which mostly opens a diff editor. */
interface Entry {
  resourceUri?: Uri;
  command?: { arguments?: unknown[] };
}

export function registerChanges(context: PreviewContext, previews: Previews): Disposable {
  return commands.registerCommand('graphwright.showChanges', (...args: unknown[]) =>
    versionsFor(args, previews)
      .then((versions) => showChanges(versions, context))
      .catch(showFailure),
  );
}

async function versionsFor(args: unknown[], previews: Previews): Promise<Versions> {
  const entry = (args[0] ?? {}) as Entry;
  // The Explorer passes the file that was clicked, and then all that are selected.
  for (const list of [entry.command?.arguments, args[1], args]) {
    const [old, now] = Array.isArray(list) ? (list as unknown[]) : [];
    if (old instanceof Uri && now instanceof Uri) return { old, now };
  }
  const named = entry.resourceUri ?? args.find((argument) => argument instanceof Uri);
  const tab = window.tabGroups.activeTabGroup.activeTab?.input;
  if (tab instanceof TabInputTextDiff && (!named || isSameUri(named, tab.modified)))
    return { old: tab.original, now: tab.modified };
  const file = named ?? activeFile() ?? previews.current?.session.file.uri;
  if (!file) throw new Error('Open a graph, or select two in the Explorer.');
  const revision = revisionOf(file);
  if (revision) return { old: file, now: revision.file };
  if (await isInRepository(file)) return { old: atRevision(file, 'HEAD'), now: file };
  throw new Error(
    `${nameOf(file)} is in no git repository. To compare two files, select both in the Explorer.`,
  );
}
