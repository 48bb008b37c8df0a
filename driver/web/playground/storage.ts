// The tab's own storage, which outlasts a reload. The page works without it.

export function remember(name: string, value: unknown): void {
  try {
    sessionStorage.setItem(name, JSON.stringify(value));
  } catch {
    forget(name);
  }
}

/** The storage is full or forbidden. An older value must not pass for the current one. */
function forget(name: string): void {
  try {
    sessionStorage.removeItem(name);
  } catch {
    // Then it holds nothing.
  }
}

export function recall<Value>(name: string): Value | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(name) ?? "");
  } catch {
    return undefined;
  }
}
