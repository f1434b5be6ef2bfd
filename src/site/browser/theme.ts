// Light or dark: the system's choice, until the reader makes another.
const KEY = "nuproof-theme";
const root = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

const isDark = (): boolean => (root.dataset.theme ?? (systemIsDark.matches ? "dark" : "light")) === "dark";

export function restoreTheme(): void {
  try {
    const saved = localStorage.getItem(KEY);
    if (saved !== null) root.dataset.theme = saved;
  } catch {
    // Without storage, each page starts from the system's choice.
  }
}

export function switchThemeWith(button: HTMLElement): void {
  const show = (): void => button.setAttribute("aria-pressed", String(isDark()));
  show();
  systemIsDark.addEventListener("change", show);
  button.addEventListener("click", () => {
    const theme = (root.dataset.theme = isDark() ? "light" : "dark");
    show();
    try {
      if (isDark() === systemIsDark.matches) localStorage.removeItem(KEY);
      else localStorage.setItem(KEY, theme);
    } catch {
      // The choice then lasts for this page.
    }
  });
}
