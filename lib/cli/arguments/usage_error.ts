/** A command line that makes no sense. It ends the run with status 2 before anything is written. */
export class UsageError extends Error {}

/** A hint at the choice that a mistyped word comes closest to, or "" if none is close. */
export function didYouMean(word: string, choices: readonly string[]): string {
  const cost = (choice: string): number => word.length > 3 && choice.startsWith(word) ? 1 : distance(word, choice);
  const [best] = choices.toSorted((a, b) => cost(a) - cost(b));
  return cost(best) <= Math.max(1, Math.min(3, word.length / 3)) ? `; did you mean ${best}?` : "";
}

/** How many characters must be added, dropped or changed to turn one word into the other. */
function distance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(from[i] !== to[j])));
    }
    above = row;
  }
  return above[to.length];
}
