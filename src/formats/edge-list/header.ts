// The names that edge lists give to the columns of an edge's two ends. The extension host loads this too.

const END_NAMES = `source:target from:to src:dst src:dest src:tgt src:target source:dest source:destination
  origin:destination origin:dest start:end startid:endid tail:head parent:child caller:callee sender:receiver
  sender:recipient subject:object predecessor:successor u:v 1:2`
  .split(/\s+/)
  .map((pair) => pair.split(':'));
/** These also head tables of dates, and matrices. */
const DOUBTFUL = ['start', 'u', '1'];

/** `Source ID`, `source_node` and `FromNodeId` say the same; Neo4j writes `:START_ID(Person)`. */
function stemOf(name: string): string {
  const word = name
    .slice(0, 100)
    .toLowerCase()
    .replace(/\(.*\)|[^a-z\d]/g, '');
  if (/^\d+$/.test(word) || /^(start|end)id$/.test(word)) return word.replace(/^\d+$/, '');
  return word.replace(/^(node|vertex|protein|gene|id)(?=[12]$)|(node|vertex)?(id|name)?$/g, '');
}

export interface EndColumns {
  source: number;
  target: number;
  /** The names are those of edge lists alone. */
  isCertain: boolean;
}

export function endColumnsOf(names: readonly string[]): EndColumns | undefined {
  const stems = names.map(stemOf);
  const ends = END_NAMES.find((pair) => pair.every((name) => stems.includes(name)));
  if (!ends) return undefined;
  return {
    source: stems.indexOf(ends[0]),
    target: stems.indexOf(ends[1]),
    isCertain: !DOUBTFUL.includes(ends[0]),
  };
}

/** Whether one of the first lines names the two ends. Most tables are no graphs. */
export function hasEdgeListHeader(text: string): boolean {
  return text
    .slice(0, 4096)
    .split(/[\r\n]+/, 5)
    .some((line) => endColumnsOf(line.split(/[\t;|,]/))?.isCertain);
}

/** For text without a name: that header, or two rows of single words, which neither DOT nor prose starts with. */
export function startsLikeEdgeList(start: string): boolean {
  const hasRows = /^(?:[\p{L}\p{N}_.]+(?:[,\t][\p{L}\p{N}_.]+)+(?:[\r\n]+|$)){2}/u.test(start);
  return !/graph\b[^]*\{/i.test(start) && (hasRows || hasEdgeListHeader(start));
}
