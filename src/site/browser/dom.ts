import type { Delivery, SharedData } from "../files.ts";
import { markupOf, type Content, type Html } from "../html.ts";

/** The first match of a selector that the page is known to have. */
export function part(selector: string, within: ParentNode = document): HTMLElement {
  return within.querySelector(selector) as HTMLElement;
}

export function fill(element: Element, ...content: readonly Content[]): void {
  element.innerHTML = markupOf(content);
}

export function create(html: Html): HTMLElement {
  const template = document.createElement("template");
  fill(template, html);
  return template.content.firstElementChild as HTMLElement;
}

/** The nearest element of some kind around the target of an event. */
export function around({ target }: Event, selector: string): HTMLElement | undefined {
  return (target instanceof Element ? target.closest<HTMLElement>(selector) : null) ?? undefined;
}

export function isExpanded(button: Element): boolean {
  return button.getAttribute("aria-expanded") === "true";
}

export function setExpanded(button: Element, expanded: boolean): void {
  button.setAttribute("aria-expanded", String(expanded));
}

/** An address that counts from the top of the site, as this page must write it. */
export function fromTop(address: string): string {
  return (document.documentElement.dataset.top ?? "") + address;
}

const loading = new Map<string, Promise<unknown>>();

/** Loads what `dataScript` wrote at this path, once. Any other data is refused. */
export function loadData<T>(path: string): Promise<T> {
  const data =
    loading.get(path) ??
    new Promise((resolve, reject) => {
      const script = document.createElement("script");
      const finish = (): void => {
        script.remove();
        loading.delete(path);
        const advice =
          "If the site has been published again, reload this page. Otherwise copy the site's whole folder, or write it again.";
        reject(new Error(`${path} could not be loaded. ${advice}`));
      };
      script.addEventListener("data", (event) => {
        const delivery = (event as CustomEvent<Delivery | undefined>).detail;
        if (delivery?.path !== path) return;
        script.onload = null;
        resolve(delivery.data);
      });
      script.onload = script.onerror = finish;
      script.src = fromTop(path);
      document.head.append(script);
    });
  loading.set(path, data);
  return data as Promise<T>;
}

export function loadShared<T>(name: keyof SharedData): Promise<T> {
  return loadData(document.documentElement.dataset[name] ?? "");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
