const WILDCARDS = /\*+|\?|\[([!^]?)([^\]]+)\]|\{([^{}]*)\}|[^]/g;

/** A test for names that match a glob in any case. It knows `*`, `?`, `[a-z]`, `[!a-z]` and `{a,b}`. */
export function globMatcher(glob: string): (name: string) => boolean {
  try {
    const pattern = new RegExp(`^${translate(glob)}$`, "is");
    return (name) => pattern.test(name);
  } catch {
    // Only a backward range such as [z-a] gets here, and nothing lies within one.
    return () => false;
  }
}

function translate(glob: string): string {
  return glob.replace(WILDCARDS, (token, negation?: string, range?: string, choices?: string) => {
    if (range !== undefined) return `[${negation ? "^" : ""}${range.replaceAll("\\", "\\\\")}]`;
    if (choices !== undefined) return `(?:${choices.split(",").map(translate).join("|")})`;
    return token.startsWith("*") ? ".*" : token === "?" ? "." : token.replace(/\W/, "\\$&");
  });
}
