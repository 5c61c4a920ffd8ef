import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Range, workspace, WorkspaceEdit, type TextDocument, type Uri } from 'vscode';
import { constraintsFileName, formatOfFileName } from '../../formats/file-names';
import { READ_FORMATS } from '../../formats/formats';
import { checkFileSize } from '../../formats/limits';
import { RefusedEdit } from '../../model/edit';
import type { Replacement, Source } from '../../protocol/snapshot';
import { share, utf8Pieces } from './bytes';
import { isSameUri, nameOf, readShared, sibling, sizeAndTimeOf, stampOf, rootsFor } from './disk';

const EXTENSION_BY_LANGUAGE: ReadonlyMap<string, string> = new Map(
  Object.values(READ_FORMATS).flatMap(({ languageIds, extensions }) =>
    languageIds.map((id) => [id, extensions[0]]),
  ),
);
/** A long text is taken in pieces, with a turn of the event loop between them. */
const LINES_PER_TURN = 2000;

/** The preview, the writing aids and exploring all ask for the text after a keystroke, and share one copy. */
const copies = new WeakMap<
  TextDocument,
  { version: number; bytes: Promise<Uint8Array> | WeakRef<Uint8Array> }
>();

/** The file or untitled document that a preview shows. */
export class GraphFile {
  private legacyEncoding?: string;
  private encodingWasSet = false;

  constructor(readonly uri: Uri) {}

  get document(): TextDocument | undefined {
    return workspace.textDocuments.find((document) => isSameUri(document.uri, this.uri));
  }

  get constraintsFile(): Uri {
    return sibling(this.uri, constraintsFileName(nameOf(this.uri)));
  }

  /** What is saved is read from its bytes, as the command reads it. Only unsaved text comes from the editor. */
  async read(graphIndex: number): Promise<Source> {
    const { document } = this;
    const isTextOnly = workspace.fs.isWritableFileSystem(this.uri.scheme) === undefined;
    if (document && (document.isDirty || document.isUntitled || isTextOnly))
      return this.readDocument(document, graphIndex);
    checkFileSize((await sizeAndTimeOf(this.uri)).size);
    const bytes = await readShared(this.uri);
    return { ...(await this.description(graphIndex)), bytes, typed: false };
  }

  async readDocument(document: TextDocument, graphIndex: number): Promise<Source> {
    return { ...(await this.description(graphIndex)), bytes: await bytesOf(document), typed: true };
  }

  async openDocument(): Promise<TextDocument> {
    const document = this.document ?? (await workspace.openTextDocument(this.uri));
    await this.useEncoding(this.legacyEncoding);
    return document;
  }

  /**
   * VS Code opens a legacy file as UTF-8 unless told otherwise, and then the first keystroke would garble the picture
   * and saving would garble the file. The editor is switched once; after that, the user's choice stands.
   */
  async useEncoding(encoding: string | undefined): Promise<void> {
    this.legacyEncoding = encoding;
    const { document } = this;
    if (!encoding || this.encodingWasSet || document?.encoding !== 'utf8' || document.isDirty) return;
    this.encodingWasSet = true;
    await workspace.openTextDocument(this.uri, { encoding });
  }

  documentClosed(): void {
    this.encodingWasSet = false;
  }

  /** Makes one step of the text editor's own history. The replacements were worked out for that `version`. */
  async replace(
    document: TextDocument,
    version: number,
    replacements: readonly Replacement[],
  ): Promise<void> {
    if (document.version !== version) throw new RefusedEdit('The text changed meanwhile. Try again.');
    const edit = new WorkspaceEdit();
    for (const { range, text } of replacements) edit.replace(this.uri, new Range(...range), text);
    const isReadOnly = workspace.fs.isWritableFileSystem(this.uri.scheme) === false;
    if (isReadOnly || !(await workspace.applyEdit(edit)))
      throw new RefusedEdit(`${nameOf(this.uri)} cannot be changed.`);
  }

  private async description(graphIndex: number): Promise<Omit<Source, 'bytes' | 'typed'>> {
    const name = nameOf(this.uri);
    const extension = formatOfFileName(name)
      ? undefined
      : EXTENSION_BY_LANGUAGE.get(this.document?.languageId ?? '');
    const roots = rootsFor(this.uri);
    return {
      fileName: extension ? `${name}.${extension}` : name,
      path: this.uri.scheme === 'file' ? this.uri.fsPath : path.join(roots[0] ?? '', name),
      roots,
      graphIndex,
      companionStamp: await stampOf(this.constraintsFile),
    };
  }
}

async function bytesOf(document: TextDocument): Promise<Uint8Array> {
  const { version } = document;
  const known = copies.get(document)?.version === version ? copies.get(document)?.bytes : undefined;
  const held = known instanceof WeakRef ? known.deref() : known;
  if (held) return held;
  const copying = piecesOf(document).then(share);
  copies.set(document, { version, bytes: copying });
  const bytes = await copying;
  if (copies.get(document)?.bytes === copying) copies.set(document, { version, bytes: new WeakRef(bytes) });
  return bytes;
}

async function piecesOf(document: TextDocument): Promise<Uint8Array[]> {
  let runs: Uint8Array[][] = [];
  let { version } = document;
  while (runs.length * LINES_PER_TURN < document.lineCount) {
    const line = runs.length * LINES_PER_TURN;
    if (line > 0) await nextTurn();
    runs.push(await utf8Pieces(document.getText(new Range(line, 0, line + LINES_PER_TURN, 0))));
    if (document.version !== version) [runs, version] = [[], document.version];
  }
  return runs.flat();
}
