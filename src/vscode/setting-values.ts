// The extension's settings. The editor only warns of a value that static/manifest.json rules out, and passes it on.
export interface Settings {
  readonly budget: number | null;
  readonly strict: boolean;
  readonly openGoals: boolean;
  readonly replaceSymbols: boolean;
}

/** The largest that `--budget` takes. */
const MOST_STEPS = 999_999_999_999_999;

/** The settings to use, and a complaint for each value that is of no use. */
export function readSettings(valueOf: (name: keyof Settings) => unknown): {
  settings: Settings;
  complaints: string[];
} {
  const complaints: string[] = [];
  function read<T>(name: keyof Settings, fits: (value: unknown) => boolean, wanted: string, otherwise: T): T {
    const value = valueOf(name);
    if (fits(value)) return value as T;
    // A notification would make a link of `[text](address)`.
    const shown = JSON.stringify(value ?? null)
      .slice(0, 40)
      .replaceAll("](", "] (");
    complaints.push(
      `The setting nuproof.${name} must be ${wanted}, not ${shown}. Until it is, it counts as ${String(otherwise)}.`,
    );
    return otherwise;
  }
  const isBudget = (value: unknown): boolean =>
    value === null ||
    (typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= MOST_STEPS);
  // In doubt `strict` is on too, so that a slip never lets more be proved.
  const flag = (name: keyof Settings): boolean =>
    read(name, (value) => typeof value === "boolean", "true or false", true);
  const settings = {
    budget: read<number | null>(
      "budget",
      isBudget,
      "null or a whole number from 1 up, of at most 15 digits",
      null,
    ),
    strict: flag("strict"),
    openGoals: flag("openGoals"),
    replaceSymbols: flag("replaceSymbols"),
  };
  return { settings, complaints };
}
