/** Hands out names that are all different: `a`, then `a#2`, `a#3`… */
export class UniqueNames {
  private readonly uses: Map<string, number> = new Map();

  has(name: string): boolean {
    return this.uses.has(name);
  }

  claim(wanted: string): string {
    let uses = this.uses.get(wanted) ?? 0;
    let name = wanted;
    if (uses === 0) uses = 1;
    else {
      do name = `${wanted}#${++uses}`;
      while (this.uses.has(name));
      this.uses.set(name, 1);
    }
    this.uses.set(wanted, uses);
    return name;
  }
}

/**
 * An edge's id is its own if it has one, and else is made of its ends, so that edits elsewhere leave it alone.
 * Sidecars store these ids: the scheme must not change.
 */
export class EdgeIds {
  private readonly names: UniqueNames = new UniqueNames();

  next(source: string, target: string, ownId?: string): string {
    return this.names.claim(ownId || `${source}->${target}`);
  }
}
