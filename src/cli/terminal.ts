export interface Terminal {
  write(data: string | Uint8Array): void;
  /** One line, to standard error. */
  tell(line: string): void;
  /** Standard input, and its file descriptor. */
  input?: AsyncIterable<Uint8Array> & { fd?: number };
  /** Ends `--watch`. */
  signal?: AbortSignal;
}
