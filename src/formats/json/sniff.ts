const WINDOW = 256 * 1024;

const SIGNS: readonly RegExp[][] = [
  [/"format"\s*:\s*"graphwright-drawing"/],
  [/"(nodes|vertices)"\s*:\s*[[{]/, /"(edges|links|adjacency|hyperedges)"\s*:\s*[[{]/],
  [/"(edges|links)"\s*:\s*\[\s*\{/, /"(source|sources|from)"\s*:/, /"(target|targets|to)"\s*:/],
  [/"nodes"\s*:\s*\[\s*\{/, /"(source|from|fromNode)"\s*:/, /"(target|to|toNode)"\s*:/],
  [/^[^{[]*\{\s*"nodes"\s*:\s*\[\s*\{/],
  [/"(directed|multigraph)"\s*:\s*(true|false)/, /"nodes"\s*:\s*[[{]/],
  [/"graphs?"\s*:\s*[[{]/, /"nodes"\s*:\s*[[{]/],
  [/"elements"\s*:\s*[[{]/, /"data"\s*:\s*\{/, /"(nodes|source)"/],
  [/"data"\s*:\s*\{/, /"group"\s*:\s*"(nodes|edges)"/],
  [/^[^{[]*\[\s*\{\s*"data"\s*:\s*\{/, /"source"\s*:/, /"target"\s*:/],
  [/"children"\s*:\s*\[/, /"id"\s*:/, /"(edges|layoutOptions)"\s*:/],
  [/"(rels|relationships)"\s*:\s*\[|"type"\s*:\s*"relationship"/, /"labels"\s*:\s*\[/, /"start(Node)?"\s*:/],
  [/^\s*\{[^{[\n]{0,200}"(source|from)"\s*:[^{[\n]{0,200}"(target|to)"\s*:[^\n]{0,2000}\}\s*\n\s*\{/],
  [/^[^{[]*\{[^{[]{0,500}"(name|id|artifactId)"\s*:[^{[]{0,500}"children"\s*:\s*\[\s*\{/],
  [/^(?![^]{0,500}"lockfileVersion")[^{[]*\{[^{[]*"dependencies"\s*:\s*\{\s*"[^"]*"\s*:\s*\{\s*"version"/],
  [/"_gvid"\s*:|"_subgraph_cnt"\s*:/],
];

/** A guess from the two ends of the text, cheap enough to make at every keystroke, and on half-typed text. */
export function looksLikeGraph(text: string): boolean {
  const sample = text.length <= 2 * WINDOW ? text : text.slice(0, WINDOW) + text.slice(-WINDOW);
  if (/"format"\s*:\s*"graphwright-(?!drawing")/.test(sample)) return false;
  return SIGNS.some((signs) => signs.every((sign) => sign.test(sample)));
}
