import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Uri, type Webview } from 'vscode';

/**
 * The page never changes, and holds nothing from the user's file: all that comes as messages. Its script, styles
 * and font are in it, because a webview fetches files through a service worker. That first has to start, which holds
 * up the page and its messages, and it can miss a request when two webviews are restored together.
 */
export function loadPage(
  webview: Webview,
  assets: Uri,
  bundle: string = 'webview',
  title: string = 'Graph preview',
): void {
  const nonce = randomUUID().replaceAll('-', '');
  const folder = webview.asWebviewUri(assets).toString();
  const read = (name: string): string => readFileSync(Uri.joinPath(assets, name).fsPath, 'utf8');
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${nonce}'`,
    'font-src data:',
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style nonce="${nonce}">${read(`${bundle}.css`)}</style>
</head>
<body>
<script nonce="${nonce}">${read(`${bundle}.js`)}
//# sourceURL=${folder}/${bundle}.js
</script>
</body>
</html>`;
}
