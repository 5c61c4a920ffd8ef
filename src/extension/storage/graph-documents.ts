// Tells the menus which of the JSON, XML and CSV documents in sight hold a graph.
import { commands, Disposable, Range, window, workspace, type TextDocument } from 'vscode';
import { hasEdgeListHeader } from '../../formats/edge-list/header';
import { contentTestOf, formatOfFileName, isGraphFileName } from '../../formats/file-names';
import { looksLikeGraph } from '../../formats/json/sniff';
import { nameOf } from './disk';

const SAMPLE_LENGTH = 256 * 1024;
const LINES_PER_STEP = 500;
const TYPING_PAUSE_MS = 300;

export function trackGraphDocuments(): Disposable {
  const verdicts = new WeakMap<TextDocument, { version: number; isGraph: boolean }>();
  const isGraph = (document: TextDocument): boolean => {
    const { version } = document;
    if (verdicts.get(document)?.version !== version)
      verdicts.set(document, { version, isGraph: holdsGraph(document) });
    return verdicts.get(document)?.isGraph ?? false;
  };
  let timer: NodeJS.Timeout | undefined;
  const update = (): void => {
    const graphs = window.visibleTextEditors
      .map(({ document }) => document)
      .filter(isCandidate)
      .filter(isGraph);
    // `resourcePath` is the one or the other, depending on whether the window is remote.
    const paths = graphs.flatMap(({ uri }) => [uri.path, uri.fsPath]);
    void commands.executeCommand('setContext', 'graphwright.graphPaths', paths);
  };
  const updateSoon = (document: TextDocument): void => {
    if (!isCandidate(document)) return;
    clearTimeout(timer);
    timer = setTimeout(update, TYPING_PAUSE_MS);
  };
  update();
  return Disposable.from(
    window.onDidChangeVisibleTextEditors(update),
    workspace.onDidOpenTextDocument(updateSoon),
    workspace.onDidChangeTextDocument(({ document }) => updateSoon(document)),
    { dispose: () => clearTimeout(timer) },
  );
}

export function isGraphDocument(document: TextDocument): boolean {
  if (isCandidate(document) && formatOfFileName(nameOf(document.uri)) !== 'graphml')
    return holdsGraph(document);
  return document.languageId === 'dot' || isGraphFileName(nameOf(document.uri));
}

function isCandidate({ uri, languageId }: TextDocument): boolean {
  const name = nameOf(uri);
  if (contentTestOf(name)) return isGraphFileName(name);
  return ['json', 'jsonc', 'jsonl', 'xml'].includes(languageId);
}

function holdsGraph(document: TextDocument): boolean {
  const head = sample(document, 'head');
  if (document.languageId === 'xml') return /<(\w+:)?graphml[\s>]/.test(head.slice(0, 4096));
  if (formatOfFileName(nameOf(document.uri)) === 'csv') return hasEdgeListHeader(head);
  return looksLikeGraph(head.length < SAMPLE_LENGTH ? head : head + sample(document, 'tail'));
}

/** Asking for the whole text would cost time in proportion to the document. */
function sample(document: TextDocument, end: 'head' | 'tail'): string {
  let text = '';
  for (let taken = 0; taken < document.lineCount && text.length < SAMPLE_LENGTH; taken += LINES_PER_STEP) {
    const first = end === 'head' ? taken : document.lineCount - taken - LINES_PER_STEP;
    const lines = document.getText(new Range(Math.max(0, first), 0, first + LINES_PER_STEP, 0));
    text = end === 'head' ? text + lines.slice(0, SAMPLE_LENGTH) : lines.slice(-SAMPLE_LENGTH) + text;
  }
  return end === 'head' ? text.slice(0, SAMPLE_LENGTH) : text.slice(-SAMPLE_LENGTH);
}
