// The pictures in the Markdown preview: the job that draws one, and the message that shows it.

export type ThemeKind = 'light' | 'dark' | 'contrastLight' | 'contrastDark';

/** A fenced block of a Markdown file. */
export interface CodeBlock {
  text: string;
  /** Differs between the blocks of one page. */
  key: string;
  theme: ThemeKind;
  /** Images are looked for in this folder, and loaded only from within `roots`. */
  folder: string;
  roots: string[];
}

export interface CodeBlockPicture {
  /** Absent if there is an error. */
  svg?: string;
  /** Lines count from 1, within the block. */
  problems: { severity: 'error' | 'warning'; line: number; message: string }[];
}

/** Tells the script in a Markdown preview what the block with this key now holds. */
export interface CodeBlockUpdate {
  type: 'graphwright.fence';
  key: string;
  html: string;
}
