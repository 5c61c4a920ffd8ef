import { randomUUID } from 'node:crypto';
import { Uri, type Webview } from 'vscode';

/** The page never changes, and holds nothing from the user's file: all that comes as messages. */
export function pageFor(
  webview: Webview,
  assets: Uri,
  bundle: string = 'webview',
  title: string = 'Graph preview',
): string {
  const nonce = randomUUID().replaceAll('-', '');
  const url = (name: string): string => webview.asWebviewUri(Uri.joinPath(assets, name)).toString();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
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
<link rel="stylesheet" href="${url(`${bundle}.css`)}">
</head>
<body>
<script nonce="${nonce}" src="${url(`${bundle}.js`)}"></script>
</body>
</html>`;
}
