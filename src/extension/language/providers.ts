// The editor's side of hover, outline, navigation, rename and colours. The worker has the answers.
import {
  Color,
  ColorInformation,
  ColorPresentation,
  DocumentHighlight,
  DocumentHighlightKind,
  DocumentSymbol,
  Hover,
  Location,
  MarkdownString,
  Range,
  SymbolKind,
  WorkspaceEdit,
  type DefinitionProvider,
  type DocumentColorProvider,
  type DocumentHighlightProvider,
  type DocumentSymbolProvider,
  type HoverProvider,
  type Position,
  type ReferenceProvider,
  type RenameProvider,
  type TextDocument,
} from 'vscode';
import type { OutlineEntry } from '../../language/navigate';
import type { TextRange } from '../../protocol/snapshot';
import type { Asker } from './asker';
import { keepCursor } from './cursor';

const SYMBOL_KINDS: Record<OutlineEntry['kind'], SymbolKind> = {
  graph: SymbolKind.Class,
  cluster: SymbolKind.Module,
  subgraph: SymbolKind.Namespace,
  node: SymbolKind.Variable,
};

function at(document: TextDocument, position: Position): { offset: number } {
  return { offset: document.offsetAt(position) };
}

export function hoverProvider(asker: Asker): HoverProvider {
  return {
    async provideHover(document, position, token) {
      const help = await asker.ask('dotHelp', document, at(document, position), token);
      if (!help) return undefined;
      const code = help.code === undefined ? [] : [new MarkdownString().appendCodeblock(help.code, 'dot')];
      return new Hover([...code, new MarkdownString(help.markdown)], new Range(...help.range));
    },
  };
}

export function outlineProvider(asker: Asker): DocumentSymbolProvider {
  return {
    provideDocumentSymbols: async (document, token) =>
      (await asker.ask('dotOutline', document, {}, token))?.map(symbolOf),
  };
}

function symbolOf({
  kind,
  name,
  detail,
  range,
  nameRange,
  children,
}: OutlineEntry<TextRange>): DocumentSymbol {
  const symbol = new DocumentSymbol(
    name,
    detail,
    SYMBOL_KINDS[kind],
    new Range(...range),
    new Range(...nameRange),
  );
  symbol.children = children.map(symbolOf);
  return symbol;
}

export function navigationProvider(
  asker: Asker,
): DefinitionProvider & ReferenceProvider & DocumentHighlightProvider {
  return {
    async provideDefinition(document, position, token) {
      const range = await asker.ask('dotDefinition', document, at(document, position), token);
      return range && new Location(document.uri, new Range(...range));
    },
    async provideReferences(document, position, { includeDeclaration }, token) {
      const found = await asker.ask('dotOccurrences', document, at(document, position), token);
      return found
        ?.filter(({ isDefinition }) => includeDeclaration || !isDefinition)
        .map(({ range }) => new Location(document.uri, new Range(...range)));
    },
    async provideDocumentHighlights(document, position, token) {
      const { Read, Write } = DocumentHighlightKind;
      const found = await asker.ask('dotOccurrences', document, at(document, position), token);
      return found?.map(
        ({ range, isDefinition }) => new DocumentHighlight(new Range(...range), isDefinition ? Write : Read),
      );
    },
  };
}

/** A refusal is thrown, and the editor shows its message. */
export function renameProvider(asker: Asker): RenameProvider {
  return {
    async prepareRename(document, position, token) {
      const name = await asker.ask('dotNameToChange', document, at(document, position), token);
      return name && { range: new Range(...name.range), placeholder: name.text };
    },
    async provideRenameEdits(document, position, name, token) {
      const replacements = await asker.ask('dotRename', document, { ...at(document, position), name }, token);
      if (!replacements) return undefined;
      const edit = new WorkspaceEdit();
      for (const { range, text } of replacements) edit.replace(document.uri, new Range(...range), text);
      if (replacements.some(({ range: [firstLine, , lastLine] }) => lastLine > firstLine))
        keepCursor(document, position);
      return edit;
    },
  };
}

export function colorProvider(asker: Asker): DocumentColorProvider {
  return {
    async provideDocumentColors(document, token) {
      const swatches = await asker.ask('dotSwatches', document, {}, token);
      return swatches?.map(({ range, color }) => new ColorInformation(new Range(...range), fromHex(color)));
    },
    async provideColorPresentations(color, { document, range: { start, end } }, token) {
      const range = { start: document.offsetAt(start), end: document.offsetAt(end) };
      const spellings = await asker.ask('dotColorSpellings', document, { range, color: toHex(color) }, token);
      return spellings?.map((text) => new ColorPresentation(text));
    },
  };
}

function fromHex(hex: string): Color {
  const [red, green, blue, alpha = 1] = (hex.match(/\w\w/g) ?? []).map((pair) => parseInt(pair, 16) / 255);
  return new Color(red, green, blue, alpha);
}

function toHex({ red, green, blue, alpha }: Color): string {
  const pairs = [red, green, blue, alpha].map((part) =>
    Math.round(part * 255)
      .toString(16)
      .padStart(2, '0'),
  );
  return `#${pairs.join('').replace(/ff$/, '')}`;
}
