import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Uri, type Webview } from 'vscode';

const FONT_FACE = /@font-face\s*\{[^}]*\}/g;

/**
 * The page never changes, and holds nothing from the user's file: all that comes as messages. Its script and styles
 * are in it, because a webview fetches files through a service worker that first has to start. Its fonts are
 * switched on after it has loaded: they would hold that up, and until then VS Code hides the page and its messages.
 */
export function pageFor(
  webview: Webview,
  assets: Uri,
  bundle: string = 'webview',
  title: string = 'Graph preview',
): string {
  const nonce = randomUUID().replaceAll('-', '');
  const folder = webview.asWebviewUri(assets).toString();
  const read = (name: string): string => readFileSync(Uri.joinPath(assets, name).fsPath, 'utf8');
  const styles = read(`${bundle}.css`).replaceAll('url("./', () => `url("${folder}/`);
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${nonce}'`,
    `font-src ${webview.cspSource}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style nonce="${nonce}">${styles.replace(FONT_FACE, '')}</style>
<style nonce="${nonce}" id="fonts" media="not all">${styles.match(FONT_FACE)?.join('') ?? ''}</style>
<script nonce="${nonce}">addEventListener('load', () => (document.getElementById('fonts').media = 'all'))</script>
</head>
<body>
<script nonce="${nonce}">${read(`${bundle}.js`)}
//# sourceURL=${folder}/${bundle}.js
</script>
</body>
</html>`;
}
