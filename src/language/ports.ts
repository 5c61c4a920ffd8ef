// The ports that a node's record or HTML-like label offers.
import {
  insideOf,
  piecesIn,
  settingOf,
  type Block,
  type Structure,
  type TextSpan,
  type Word,
} from './structure';

const FIELD_PORT = /(?<!\\)<\s*([^<>|{}\s](?:[^<>|{}]*[^<>|{}\s])?)\s*>/dg;
const CELL_PORT = /\sport\s*=\s*(?:"([^"<>]+)"|'([^'<>]+)')/dgi;

/** The ports of the node to which a port, or the value of `headport` or `tailport`, refers. */
export function portsFor(structure: Structure, word: Word): TextSpan[] {
  const node = nodeFor(word);
  if (!node) return [];
  const [label, shape] = ['label', 'shape'].map((name) => valueFor(node, name));
  if (label?.form === 'html') return [...piecesIn(structure.text, insideOf(label), CELL_PORT)];
  if (!label || !/^m?record$/i.test(shape?.text ?? '')) return [];
  return [...piecesIn(structure.text, insideOf(label), FIELD_PORT)];
}

/** Where the label gives the port that the word names. */
export function portDefinition(structure: Structure, word: Word): TextSpan | undefined {
  const ports = portsFor(structure, word);
  const names = [word.text, word.text.replace(/:\w*$/, '')];
  return (
    ports.find(({ text }) => names.includes(text)) ??
    ports.find(({ text }) => names.some((name) => name.toLowerCase() === text.toLowerCase()))
  );
}

function nodeFor({ role, owner, statement }: Word): Word | undefined {
  if (role === 'port') return owner;
  if (role !== 'value' || !/^(?:head|tail)port$/.test(owner?.text ?? '')) return undefined;
  const ends = statement?.block.graph.words.filter(
    (word) => word.statement === statement && word.role === 'node',
  );
  return ends?.at(owner?.text === 'headport' ? -1 : 0);
}

/** The node's own value, or else the default that held where it was first named. */
function valueFor(node: Word, name: string): Word | undefined {
  const words = node.statement?.block.graph.words ?? [];
  const mentions = words.filter(({ role, text }) => role === 'node' && text === node.text);
  const own = mentions.findLast(
    ({ statement }) => statement?.element === 'node' && settingOf(statement, name),
  );
  if (own) return settingOf(own.statement, name);
  const [first = node] = mentions;
  return words.findLast(
    ({ role, owner, start, statement }) =>
      role === 'value' &&
      owner?.text === name &&
      start < first.start &&
      statement?.isDefaults &&
      statement.element === 'node' &&
      encloses(statement.block, first),
  );
}

function encloses({ start, end }: Block, word: Word): boolean {
  return start <= word.start && word.end <= end;
}
