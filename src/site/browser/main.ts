// The script of every page. It runs before the page is drawn, so that the wrong theme never flashes.
import { part } from "./dom.ts";
import { enableFitting } from "./fitted.ts";
import { enableProofs } from "./proofs.ts";
import { enableSearch } from "./search-box.ts";
import { restoreTheme, switchThemeWith } from "./theme.ts";

/** The width from which the styles put the contents beside the page. */
const WIDE = matchMedia("(min-width: 60rem)");

function showContentsWhenWide(contents: HTMLDetailsElement): void {
  const update = (): void => void (contents.open = WIDE.matches);
  update();
  WIDE.addEventListener("change", update);
  const current = part("[aria-current]", contents);
  if (WIDE.matches && current.offsetTop > innerHeight / 2)
    part(".sidebar").scrollTop = current.offsetTop - 120;
}

restoreTheme();
document.documentElement.classList.add("scripted");
document.addEventListener("DOMContentLoaded", () => {
  switchThemeWith(part("button.theme"));
  enableSearch(part(".search"));
  enableProofs();
  enableFitting();
  document.querySelectorAll<HTMLDetailsElement>(".sidebar details").forEach(showContentsWhenWide);
});
