// Redraws without moving the view that the user is in, or losing the focus.

export function steadily(draw) {
  const key = document.activeElement.dataset?.key;
  const view = document.activeElement.closest(".wb-view");
  const top = view?.getBoundingClientRect().top;
  draw();
  if (!view) return;
  const same = key && view.querySelector(`[data-key="${CSS.escape(key)}"]:not(:disabled)`);
  (same || view.querySelector("[aria-pressed=true]") || view).focus({ preventScroll: true });
  scrollBy(0, view.getBoundingClientRect().top - top);
}
