// Opens copies of the examples that come with the extension.
import { randomUUID } from 'node:crypto';
import { commands, Uri, window, workspace, type Disposable, type ExtensionContext } from 'vscode';
import { formatOfFileName } from '../../../formats/file-names';
import type { Previews } from '../../panels/previews';
import { EXAMPLES, type Example } from './list';

/** With `preview` as its second argument, the command leaves the text closed, so the walkthrough stays in sight. */
export function registerExamples(context: ExtensionContext, previews: Previews): Disposable {
  const copies = new Map<Example, Uri>();
  return commands.registerCommand('graphwright.openExample', async (name?: unknown, part?: unknown) => {
    const example = typeof name === 'string' ? exampleNamed(name) : await pickExample();
    if (!example) return;
    const earlier = copies.get(example);
    const copy = earlier && previews.of(earlier) ? earlier : await copyOf(example, context);
    copies.set(example, copy);
    if (part !== 'preview') await window.showTextDocument(copy, { preview: false });
    if (formatOfFileName(example.file) !== 'csv') previews.show(copy, 'beside');
    else await commands.executeCommand('graphwright.buildNetwork', copy);
  });
}

function exampleNamed(name: string): Example | undefined {
  const example = EXAMPLES.find(({ file }) => file === name || file.replace(/\.\w+$/, '') === name);
  const names = EXAMPLES.map(({ file }) => file).join(', ');
  if (!example) void window.showErrorMessage(`There is no such example. The examples are ${names}.`);
  return example;
}

async function pickExample(): Promise<Example | undefined> {
  const items = EXAMPLES.map((example) => ({
    label: example.title,
    description: example.file,
    detail: example.shows,
    example,
  }));
  const options = { placeHolder: 'Open a copy of an example', matchOnDescription: true, matchOnDetail: true };
  return (await window.showQuickPick(items, options))?.example;
}

/** Each copy has a folder of its own, so it starts afresh, and what was made of an earlier one is not replaced. */
async function copyOf({ file }: Example, { extensionUri, globalStorageUri }: ExtensionContext): Promise<Uri> {
  const folder = Uri.joinPath(Uri.file(globalStorageUri.fsPath), 'examples', randomUUID().slice(0, 8));
  const copy = Uri.joinPath(folder, file);
  // Copying the file itself would keep the write protection of a read-only installation.
  const bytes = await workspace.fs.readFile(Uri.joinPath(extensionUri, 'media/examples', file));
  await workspace.fs.createDirectory(folder);
  await workspace.fs.writeFile(copy, bytes);
  return copy;
}
