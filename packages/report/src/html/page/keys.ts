// A control names its keys in `data-key`, so a key can do nothing that a click cannot.

export function listenForKeys(): void {
  const controls = new Map<string, HTMLElement>();
  for (const control of document.querySelectorAll<HTMLElement>("[data-key]")) {
    for (const key of (control.dataset.key as string).split(" ")) controls.set(key, control);
  }
  addEventListener("keydown", (event) => {
    const control = controls.get(event.key);
    if (!control || event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    if (control instanceof HTMLInputElement) control.focus();
    else control.click();
  });
}
