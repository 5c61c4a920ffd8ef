import { editSource } from '../../src/formats/edit';
import { readGraphText } from '../../src/formats/read';
import { InputError } from '../../src/model/source';
import assert from 'node:assert/strict';

export const json = (value, options = {}) =>
  readGraphText(typeof value === 'string' ? value : JSON.stringify(value), 'g.json', options);
export const xml = (text, options = {}) => readGraphText(text, 'g.graphml', options);
export const ids = (graph) => graph.nodes.map((node) => node.id);
export const labels = (graph) => graph.nodes.map((node) => node.label.text);
export const ends = (graph) => graph.edges.map((e) => `${e.source}${e.directed ? '>' : '-'}${e.target}`);
export const nodeOf = (graph, id) => graph.nodes.find((node) => node.id === id);
export const problems = (graph) => graph.problems.map((p) => `${p.line}:${p.column} ${p.message}`);

export function refuses(read, pattern, place?) {
  assert.throws(read, (error) => {
    assert.ok(error instanceof InputError, String(error));
    assert.match(error.message, pattern);
    if (place) assert.equal(`${error.line}:${error.column}`, place);
    return true;
  });
}

export function edited(text, edit) {
  const changes = editSource(text, readGraphText(text, 'g'), edit);
  changes.slice(1).forEach((change, i) => assert.ok(changes[i].end <= change.start, 'edits overlap'));
  return changes.reduceRight((so, { start, end, text }) => so.slice(0, start) + text + so.slice(end), text);
}
