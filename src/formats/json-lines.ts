/** JSON with each field, and each item of a list field, on a line of its own, so that it diffs and merges well. */
export function jsonByLines(object: object): string {
  const fields = Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]: [string, unknown]) => {
      const isList = Array.isArray(value) && value.length > 0;
      const text = isList
        ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
        : JSON.stringify(value);
      return `  "${name}": ${text}`;
    });
  return `{\n${fields.join(',\n')}\n}\n`;
}
