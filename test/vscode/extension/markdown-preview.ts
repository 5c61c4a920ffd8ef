// VS Code's own Markdown preview, watched at the place where it renders through our plug-in.
import assert from 'node:assert/strict';
import type { MarkdownIt } from 'markdown-it';
import * as vscode from 'vscode';
import { until } from '../until';
import { run } from './rig';

interface Env {
  currentDocument?: vscode.Uri;
  resourceProvider?: object;
}

const previews = new Map<string, MarkdownPreview>();

/** The preview asks for the plug-in once, so this must come before any Markdown file is opened. */
async function watchRenderings(): Promise<void> {
  type Plugin = { extendMarkdownIt(md: MarkdownIt): MarkdownIt };
  const plugin = await vscode.extensions.getExtension<Plugin>('graphwright.graphwright')!.activate();
  const { extendMarkdownIt } = plugin;
  plugin.extendMarkdownIt = (md) => {
    const { renderer } = extendMarkdownIt(md);
    const render = renderer.render.bind(renderer);
    renderer.render = (tokens, options, env) => {
      const preview = previews.get(`${(env as Env).currentDocument}`);
      if (!preview) return render(tokens, options, env);
      return (preview.html = render(tokens, options, {
        ...env,
        resourceProvider: preview.provider(env as Env),
      }));
    };
    return md;
  };
}

export class MarkdownPreview {
  /** What it rendered last. */
  html = '';

  /** `provider` gives what the plug-in finds in the place of the preview. */
  private constructor(readonly provider: (env: Env) => object | undefined) {}

  static async open(
    uri: vscode.Uri,
    provider: MarkdownPreview['provider'] = (env) => env.resourceProvider,
  ): Promise<MarkdownPreview> {
    if (previews.size === 0) await watchRenderings();
    const preview = new MarkdownPreview(provider);
    previews.set(`${uri}`, preview);
    await vscode.window.showTextDocument(uri);
    await run('markdown.showPreviewToSide', uri);
    return preview;
  }

  shows(holds: (html: string) => boolean): Promise<void> {
    return until(() => assert.ok(holds(this.html), this.html.slice(0, 2000)));
  }
}
