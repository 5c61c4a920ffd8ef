// The export of all graphs in and below a folder.
import { FileType, ProgressLocation, Uri, window, workspace, type Progress } from 'vscode';
import { isSearchedFolder, isSourceName } from '../../files/export-names';
import { messageOf, nameOf } from '../disk';
import { asPlainMessage } from '../notifications';
import { choose, type ExportChoice, type ExportRequest } from './options';
import type { Order, Press } from './press';

const [DETAILS, REPLACE] = ['Show Details', 'Replace…'];
const MOST_NAMES = 10;

type Reporter = Progress<{ message?: string; increment?: number }>;

interface Tally {
  written: number;
  failed: number;
  warned: number;
  /** The orders that would replace what was left alone. */
  taken: Order[];
  /** A line for each failure, warning and file that was left alone. */
  details: string[];
  isCancelled: boolean;
}

export async function exportFolders(
  given: readonly Uri[],
  request: ExportRequest,
  createPress: () => Press,
): Promise<void> {
  const folders = given.length > 0 ? given : await pickFolders();
  if (!folders?.length) return;
  const choice = await choose(request, folders[0], `Export the graphs in ${nameOf(folders[0])} as`);
  if (choice) await exportAll(createPress, (press, tally) => ordersFor(folders, choice, press, tally));
}

async function exportAll(
  createPress: () => Press,
  find: (press: Press, tally: Tally) => Promise<Order[]>,
): Promise<void> {
  const press = createPress();
  const tally: Tally = { written: 0, failed: 0, warned: 0, taken: [], details: [], isCancelled: false };
  const options = { location: ProgressLocation.Notification, title: 'Exporting graphs', cancellable: true };
  try {
    await window.withProgress(options, async (progress, token) => {
      token.onCancellationRequested(() => {
        tally.isCancelled = true;
        press.dispose();
      });
      await carryOut(await find(press, tally), press, tally, progress);
    });
  } finally {
    press.dispose();
  }
  void summarise(tally, createPress);
}

async function summarise(tally: Tally, createPress: () => Press): Promise<void> {
  const { taken, details } = tally;
  if (details.length === 0) return void window.showInformationMessage(summaryOf(tally));
  const buttons = taken.length > 0 ? [DETAILS, REPLACE] : [DETAILS];
  const answer = await window.showWarningMessage(asPlainMessage(summaryOf(tally)), ...buttons);
  if (answer === DETAILS)
    await window.showTextDocument(await workspace.openTextDocument({ content: `${details.join('\n')}\n` }));
  if (answer === REPLACE && (await confirmReplacing(taken))) await exportAll(createPress, async () => taken);
}

async function pickFolders(): Promise<Uri[] | undefined> {
  return window.showOpenDialog({
    canSelectFiles: false,
    canSelectFolders: true,
    defaultUri: workspace.workspaceFolders?.[0]?.uri,
    title: 'Export the Graphs in a Folder',
  });
}

async function ordersFor(
  roots: readonly Uri[],
  { format, ...options }: ExportChoice,
  press: Press,
  tally: Tally,
): Promise<Order[]> {
  const orders = new Map<string, Order>();
  const visit = async (uri: Uri, type?: FileType): Promise<void> => {
    if (tally.isCancelled) return;
    try {
      if (((type ?? (await workspace.fs.stat(uri)).type) & FileType.Directory) === 0) {
        if (await press.isSourceGraph(uri))
          orders.set(uri.toString(), { source: uri, formats: [format], options });
        return;
      }
      const entries = await workspace.fs.readDirectory(uri);
      for (const [name, kind] of entries.sort(([a], [b]) => (a < b ? -1 : 1))) {
        // A link to a folder is not followed, since it may lead in a circle.
        const isWanted =
          kind === FileType.Directory ? isSearchedFolder(name) : kind & FileType.File && isSourceName(name);
        if (isWanted) await visit(Uri.joinPath(uri, name), kind);
      }
    } catch (error) {
      countFailure(tally, uri, error);
    }
  };
  for (const root of roots) await visit(root);
  return [...orders.values()];
}

async function carryOut(orders: Order[], press: Press, tally: Tally, progress: Reporter): Promise<void> {
  for (const [index, order] of orders.entries()) {
    if (tally.isCancelled) return;
    const path = workspace.asRelativePath(order.source);
    const message = asPlainMessage(`${path} (${index + 1} of ${orders.length})`);
    progress.report({ message, increment: index === 0 ? 0 : 100 / orders.length });
    try {
      const { written, taken, warnings } = await press.run(order);
      tally.written += written.length;
      tally.warned += Number(written.length > 0 && warnings.length > 0);
      tally.details.push(...warnings.map((warning) => `${path}: warning: ${warning}`));
      for (const { target } of taken) {
        tally.taken.push({ ...order, replacing: [target] });
        tally.details.push(`${path}: not exported. ${nameOf(target)} is another file, or was changed.`);
      }
    } catch (error) {
      countFailure(tally, order.source, error);
    }
  }
}

function countFailure(tally: Tally, uri: Uri, error: unknown): void {
  if (tally.isCancelled) return;
  tally.failed++;
  tally.details.push(`${workspace.asRelativePath(uri)}: not exported. ${messageOf(error)}`);
}

function summaryOf({ written, failed, warned, taken, isCancelled }: Tally): string {
  if (!isCancelled && written + failed + taken.length === 0) return 'The folder holds no graph files.';
  return [
    isCancelled && 'Cancelled.',
    `Exported ${written} ${written === 1 ? 'graph' : 'graphs'}${warned > 0 ? `, ${warned} with warnings` : ''}.`,
    failed > 0 && `${failed} failed.`,
    taken.length > 0 && `${taken.length} would have replaced another file.`,
  ]
    .filter(Boolean)
    .join(' ');
}

async function confirmReplacing(orders: readonly Order[]): Promise<boolean> {
  const paths = orders.flatMap(({ replacing = [] }) => replacing.map((uri) => workspace.asRelativePath(uri)));
  const more = paths.length > MOST_NAMES ? [`and ${paths.length - MOST_NAMES} more`] : [];
  const detail = [...paths.slice(0, MOST_NAMES), ...more].join('\n');
  const question = 'Replace these files with exports?';
  return (await window.showWarningMessage(question, { modal: true, detail }, 'Replace')) !== undefined;
}
