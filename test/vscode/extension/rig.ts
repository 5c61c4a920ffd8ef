// What the suite works with: files in the workspace, and a view that stands in for the webview.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { dispatch } from '../../../src/extension/panels/dispatch';
import type { PreviewContext } from '../../../src/extension/panels/preview';
import type { Session } from '../../../src/extension/session/session';
import type { Drawing, DrawnNode, Patch } from '../../../src/model/drawing';
import { decode } from '../../../src/protocol/encoded';
import type { HostToView, PreviewState, Status, ViewToHost } from '../../../src/protocol/view';
import { until } from '../until';

export const CHAIN = 'digraph {\n  a -> b;\n  b -> c;\n  a -> d;\n}\n';

let parts: PreviewContext;
let folders = 0;
const views: TestView[] = [];

export async function startExtension(): Promise<void> {
  parts = await vscode.extensions.getExtension<PreviewContext>('graphwright.graphwright')!.activate();
}

export async function cleanUp(): Promise<void> {
  for (const view of views.splice(0)) view.close();
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await run('workbench.action.revertAndCloseActiveEditor');
  }
  await run('workbench.action.closeAllEditors');
}

export function run(command: string, ...args: unknown[]): Thenable<unknown> {
  return vscode.commands.executeCommand(command, ...args);
}

/** The session of a file that has a preview. */
export function sessionOf(uri: vscode.Uri): Session {
  return parts.sessions.find(uri) ?? assert.fail(`${uri} has no preview`);
}

/** Each file gets a folder of its own, so that tests share nothing. */
export function createFile(name: string, content: string | Uint8Array = CHAIN): vscode.Uri {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, `case${++folders}`, name);
  fs.mkdirSync(path.dirname(uri.fsPath));
  fs.writeFileSync(uri.fsPath, content);
  return uri;
}

export function beside(uri: vscode.Uri, name: string): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..', name);
}

export function filesBeside(uri: vscode.Uri): string[] {
  return fs.readdirSync(path.dirname(uri.fsPath)).sort();
}

export function sidecarPath(uri: vscode.Uri): string {
  return `${uri.fsPath}.layout.json`;
}

export async function replaceText(uri: vscode.Uri, old: string, text: string): Promise<vscode.TextDocument> {
  const document = await vscode.workspace.openTextDocument(uri);
  const start = document.getText().lastIndexOf(old);
  assert.ok(start >= 0, `the text has no ${old}`);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    uri,
    new vscode.Range(document.positionAt(start), document.positionAt(start + old.length)),
    text,
  );
  assert.ok(await vscode.workspace.applyEdit(edit));
  return document;
}

export async function rename(from: vscode.Uri, to: vscode.Uri): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.renameFile(from, to);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

/** A sparse graph whose edges cross a great deal, so that its layout takes a while. */
export function tangle(size: number): string {
  const edges = Array.from(
    { length: size },
    (_, i) => `n${i >> 1} -> n${i + 1}; n${((i * 7919) % (i + 1)) >> 1} -> n${i + 1};`,
  );
  return `digraph {\n${edges.join('\n')}\n}\n`;
}

export class TestView {
  session: Session;
  drawing!: Drawing;
  state!: PreviewState;
  status!: Status;
  version = 0;
  readonly messages: HostToView[] = [];

  constructor(uri: vscode.Uri) {
    this.session = parts.sessions.acquire(uri, this);
    views.push(this);
    this.replaceSession(this.session);
  }

  static async open(uri: vscode.Uri): Promise<TestView> {
    const view = new TestView(uri);
    await view.settled();
    return view;
  }

  get refusals(): string[] {
    return this.messages.flatMap((message) => (message.type === 'refused' ? message.reason : []));
  }

  get ids(): string {
    return this.drawing.nodes
      .map(({ id }) => id)
      .sort()
      .join(' ');
  }

  get places(): Record<string, [number, number]> {
    return Object.fromEntries(this.drawing.nodes.map(({ id, x, y }) => [id, [x, y]]));
  }

  node(id: string): DrawnNode {
    return this.drawing.nodes.find((node) => node.id === id) ?? assert.fail(`there is no node ${id}`);
  }

  replaceSession(session: Session): void {
    this.session = session;
    void this.send({ type: 'ready', aspectRatio: 1 });
  }

  post(message: HostToView): void {
    this.messages.push(message);
    if (message.type === 'state') this.state = message.state;
    if (message.type === 'status') this.status = message.status;
    if (message.type === 'drawing') [this.drawing, this.version] = [decode(message.drawing), message.version];
    if (message.type === 'revision' || message.type === 'sketch') this.version = message.version;
    if (message.type === 'patch' && message.patch) this.applyPatch(decode(message.patch));
  }

  send(message: ViewToHost): Promise<void> {
    const { session } = this;
    return dispatch(message, {
      view: this,
      session,
      services: parts.services,
      textColumn: vscode.ViewColumn.One,
    });
  }

  async settled(): Promise<void> {
    await this.session.finishedPicture();
  }

  async act(message: ViewToHost): Promise<void> {
    await this.send(message);
    await this.settled();
  }

  async shows(ids: string): Promise<void> {
    await until(() => assert.deepEqual([this.ids, this.status.kind], [ids, 'ready']));
    await this.settled();
  }

  move(id: string, dx: number, dy: number): Promise<void> {
    return this.send({
      type: 'gesture',
      version: this.version,
      gesture: { kind: 'move', nodes: [id], dx, dy },
    });
  }

  async drag(id: string, dx: number, dy: number): Promise<void> {
    await this.move(id, dx, dy);
    await this.act({ type: 'drop', version: this.version });
  }

  close(): void {
    this.session.disconnect(this);
    parts.sessions.release(this.session, this);
  }

  /** Closes the preview, and opens another. */
  async reopen(): Promise<TestView> {
    await this.settled();
    this.close();
    return TestView.open(this.session.file.uri);
  }

  private applyPatch({ nodes, edges, ...rest }: Patch): void {
    const merge = <T extends { id: string }>(old: T[], changed: T[]): T[] =>
      old.map((item) => changed.find(({ id }) => id === item.id) ?? item);
    const { drawing } = this;
    this.drawing = {
      ...drawing,
      ...rest,
      nodes: merge(drawing.nodes, nodes),
      edges: merge(drawing.edges, edges),
    };
  }
}
