/** Tells the script in a Markdown preview what the block with this key now holds. */
export interface FenceUpdate {
  type: 'graphwright.fence';
  key: string;
  html: string;
}
