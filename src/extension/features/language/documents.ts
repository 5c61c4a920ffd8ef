// Which documents are DOT. Another extension may have given them a language id of its own.
import { Position, Range, type DocumentSelector, type TextDocument } from 'vscode';
import { formatOfFileName } from '../../../formats/file-names';
import { nameOf } from '../../storage/disk';

const LANGUAGE_IDS = ['dot', 'graphviz'];
const SAMPLE = new Range(new Position(0, 0), new Position(200, 0));
const SAMPLE_LENGTH = 20_000;

/** A scanned text takes some thirty times its own size in memory. */
export const MAX_BYTES = 24 * 1024 * 1024;

export const MAYBE_DOT: DocumentSelector = [...LANGUAGE_IDS, { pattern: '**/*.{dot,gv,DOT,GV}' }];

/** Templates of other kinds end in `.dot` too, so under an unknown id the text has to show that it is a graph. */
export function isDot(document: TextDocument): boolean {
  if (LANGUAGE_IDS.includes(document.languageId)) return true;
  if (formatOfFileName(nameOf(document.uri)) !== 'dot') return false;
  return /^[ \t]*(?:strict\s+)?(?:di)?graph\b/im.test(document.getText(SAMPLE).slice(0, SAMPLE_LENGTH));
}
