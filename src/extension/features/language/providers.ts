// The editor's side of hover, outline, navigation, rename and colours. The worker has the answers.
import {
  Color,
  ColorInformation,
  ColorPresentation,
  DocumentHighlight,
  DocumentHighlightKind,
  DocumentSymbol,
  Hover,
  languages,
  Location,
  MarkdownString,
  Range,
  SymbolKind,
  WorkspaceEdit,
  type Disposable,
  type DocumentSymbolProvider,
  type Position,
  type TextDocument,
} from 'vscode';
import type { OutlineEntry } from '../../../language/navigate';
import type { TextRange } from '../../../protocol/snapshot';
import type { LanguageClient } from './client';
import { keepCursor } from './cursor';
import { MAYBE_DOT } from './documents';

const SYMBOL_KINDS: Record<OutlineEntry['kind'], SymbolKind> = {
  graph: SymbolKind.Class,
  cluster: SymbolKind.Module,
  subgraph: SymbolKind.Namespace,
  node: SymbolKind.Variable,
};

export function at(document: TextDocument, position: Position): { offset: number } {
  return { offset: document.offsetAt(position) };
}

export function registerNavigation(client: LanguageClient): Disposable[] {
  const outline: DocumentSymbolProvider = {
    provideDocumentSymbols: async (document, token) =>
      (await client.ask('dotOutline', document, {}, token))?.map(symbolOf),
  };
  return [
    languages.registerDocumentSymbolProvider(MAYBE_DOT, outline, { label: 'Graphwright' }),
    languages.registerHoverProvider(MAYBE_DOT, {
      async provideHover(document, position, token) {
        const help = await client.ask('dotHelp', document, at(document, position), token);
        if (!help) return undefined;
        const code = help.code === undefined ? [] : [new MarkdownString().appendCodeblock(help.code, 'dot')];
        return new Hover([...code, new MarkdownString(help.markdown)], new Range(...help.range));
      },
    }),
    languages.registerDefinitionProvider(MAYBE_DOT, {
      async provideDefinition(document, position, token) {
        const range = await client.ask('dotDefinition', document, at(document, position), token);
        return range && new Location(document.uri, new Range(...range));
      },
    }),
    languages.registerReferenceProvider(MAYBE_DOT, {
      async provideReferences(document, position, { includeDeclaration }, token) {
        const found = await client.ask('dotOccurrences', document, at(document, position), token);
        return found
          ?.filter(({ isDefinition }) => includeDeclaration || !isDefinition)
          .map(({ range }) => new Location(document.uri, new Range(...range)));
      },
    }),
    languages.registerDocumentHighlightProvider(MAYBE_DOT, {
      async provideDocumentHighlights(document, position, token) {
        const { Read, Write } = DocumentHighlightKind;
        const found = await client.ask('dotOccurrences', document, at(document, position), token);
        return found?.map(
          ({ range, isDefinition }) =>
            new DocumentHighlight(new Range(...range), isDefinition ? Write : Read),
        );
      },
    }),
  ];
}

/** A refusal is thrown, and the editor shows its message. */
export function registerRename(client: LanguageClient): Disposable {
  return languages.registerRenameProvider(MAYBE_DOT, {
    async prepareRename(document, position, token) {
      const name = await client.ask('dotNameToChange', document, at(document, position), token);
      return name && { range: new Range(...name.range), placeholder: name.text };
    },
    async provideRenameEdits(document, position, name, token) {
      const replacements = await client.ask(
        'dotRename',
        document,
        { ...at(document, position), name },
        token,
      );
      if (!replacements) return undefined;
      const edit = new WorkspaceEdit();
      for (const { range, text } of replacements) edit.replace(document.uri, new Range(...range), text);
      if (replacements.some(({ range: [firstLine, , lastLine] }) => lastLine > firstLine))
        keepCursor(document, position);
      return edit;
    },
  });
}

export function registerColors(client: LanguageClient): Disposable {
  return languages.registerColorProvider(MAYBE_DOT, {
    async provideDocumentColors(document, token) {
      const swatches = await client.ask('dotSwatches', document, {}, token);
      return swatches?.map(({ range, color }) => new ColorInformation(new Range(...range), fromHex(color)));
    },
    async provideColorPresentations(color, { document, range: { start, end } }, token) {
      const range = { start: document.offsetAt(start), end: document.offsetAt(end) };
      const spellings = await client.ask(
        'dotColorSpellings',
        document,
        { range, color: toHex(color) },
        token,
      );
      return spellings?.map((text) => new ColorPresentation(text));
    },
  });
}

function symbolOf(entry: OutlineEntry<TextRange>): DocumentSymbol {
  const [range, nameRange] = [new Range(...entry.range), new Range(...entry.nameRange)];
  const symbol = new DocumentSymbol(entry.name, entry.detail, SYMBOL_KINDS[entry.kind], range, nameRange);
  symbol.children = entry.children.map(symbolOf);
  return symbol;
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
