// Takes apart a file in which git has marked conflicts.

/** Each side as a whole file. What git could merge is in both. The base is there only with `merge.conflictStyle=diff3`. */
export function sidesOfConflict(text: string): { base?: string; ours: string; theirs: string } | undefined {
  const sides = { base: '', ours: '', theirs: '' };
  let part: keyof typeof sides | undefined;
  let [conflicts, bases] = [0, 0];
  for (const line of text.split(/(?<=\n)/)) {
    const marker = /^([<|=>])\1{6}/.exec(line)?.[1];
    if (marker === '<' && !part) [part, conflicts] = ['ours', conflicts + 1];
    else if (marker === '|' && part === 'ours') [part, bases] = ['base', bases + 1];
    else if (marker === '=' && (part === 'ours' || part === 'base')) part = 'theirs';
    else if (marker === '>' && part === 'theirs') part = undefined;
    else if (marker) return undefined;
    else for (const name of part ? [part] : (['base', 'ours', 'theirs'] as const)) sides[name] += line;
  }
  if (part || conflicts === 0) return undefined;
  return { ...sides, base: bases === conflicts ? sides.base : undefined };
}
