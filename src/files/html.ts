// A page that holds a drawing and the viewer for it, and loads nothing else.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Comparison } from '../model/changes';
import type { Drawing } from '../model/drawing';
import type { Graph, GraphEdge, GraphNode } from '../model/graph';
import type { ExportTheme } from '../protocol/export';
import { VIEWER_DATA_ID, type AttributeLists, type ViewerData } from '../protocol/viewer';
import { escapeXml } from '../render/svg';
import { detailsOf } from '../search/attributes';

export function toHtml(graph: Graph, drawing: Drawing, theme: ExportTheme, comparison?: Comparison): string {
  const listsOf = (elements: readonly (GraphNode | GraphEdge)[]): AttributeLists =>
    elements.map(({ id, attributes }) => [id, detailsOf(attributes).attributes]);
  const data: ViewerData = {
    drawing,
    attributes: { nodes: listsOf(graph.nodes), edges: listsOf(graph.edges) },
    comparison: comparison && {
      changes: comparison.changes,
      before: comparison.before,
      after: comparison.after,
    },
  };
  const [script, style] = [builtFile('viewer.js'), builtFile('viewer.css')];
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'font-src data:',
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!DOCTYPE html>
<html lang="en" data-theme="${theme}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeXml(drawing.label?.text || graph.name || 'Graph')}</title>
<style>${style}</style>
</head>
<body>
<noscript>This picture needs JavaScript.</noscript>
<script type="application/json" id="${VIEWER_DATA_ID}">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** It lies beside the bundle that this code is in. Code that runs unbundled takes it from the last build. */
function builtFile(name: string): string {
  const beside = join(__dirname, name);
  return readFileSync(existsSync(beside) ? beside : join(__dirname, '../../dist', name), 'utf8');
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
