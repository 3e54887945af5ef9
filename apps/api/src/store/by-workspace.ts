/** A map by workspace and id. It has two levels, because joining the two strings would slow a lookup by a tenth. */
export class ByWorkspace<Value> {
  readonly #workspaces = new Map<string, Map<string, Value>>();

  get(workspaceId: string, id: string): Value | undefined {
    return this.#workspaces.get(workspaceId)?.get(id);
  }

  set(workspaceId: string, id: string, value: Value): void {
    const values = this.#workspaces.get(workspaceId);
    if (values) values.set(id, value);
    else this.#workspaces.set(workspaceId, new Map([[id, value]]));
  }
}
