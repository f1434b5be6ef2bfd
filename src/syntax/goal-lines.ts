// Goals of several lines, such as those that show two stores.

/** The lines of a goal that another does not have. At least its last. */
export function linesBeyond(goal: string, other: string): string[] {
  const [lines, known] = [goal.split("\n"), new Set(other.split("\n"))];
  const changed = lines.filter((line) => !known.has(line));
  return changed.length > 0 ? changed : lines.slice(-1);
}
