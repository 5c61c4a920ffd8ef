/** A square of nodes `n0`, `n1`…, joined in rows. Its stored positions spare the engine a layout. */
export function grid(side: number): string {
  const cells = Array.from({ length: side * side }, (_, i) => i);
  const nodes = cells.map((i) => `n${i} [pos="${(i % side) * 110},${Math.floor(i / side) * 110}"]`);
  const edges = cells.filter((i) => i % side > 0).map((i) => `n${i - 1} -> n${i}`);
  return `digraph {\nsplines=line\n${[...nodes, ...edges].join('\n')}\n}\n`;
}
