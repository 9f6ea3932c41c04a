// What is folded on the screen is whole on paper.
addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll("details:not([open])")];
  for (const part of folded) part.open = true;
  addEventListener("afterprint", () => folded.forEach(part => { part.open = false; }), {once: true});
});

// Opens the folds that hide a link's target, and tells whether there were any.
function unfold(hash) {
  const closed = () => document.getElementById(hash.slice(1))?.closest("details:not([open])");
  const wasHidden = Boolean(closed());
  while (closed()) closed().open = true;
  return wasHidden;
}

function reveal() {
  if (unfold(location.hash)) document.getElementById(location.hash.slice(1)).scrollIntoView();
}

// The browser does the scrolling. It would come Back to a distance from the top, which a fold that
// opens above makes wrong, so the place of the link is kept instead.
addEventListener("click", event => {
  const link = event.target.closest("a[href^='#']");
  if (!link) return;
  history.replaceState({link: [...document.links].indexOf(link), top: link.getBoundingClientRect().top}, "");
  unfold(link.hash);
});
addEventListener("popstate", ({state}) => {
  if (!state) return reveal();
  history.replaceState(null, "");
  requestAnimationFrame(() => scrollBy(0, document.links[state.link].getBoundingClientRect().top - state.top));
});
reveal();

// A table's heads follow the reader down its rows. CSS cannot make them stick to the window from
// inside a box that scrolls sideways.
function shiftOf(head) {
  const rows = head.nextElementSibling;
  if (!rows) return 0;
  const {top, height} = rows.getBoundingClientRect();
  return Math.max(0, Math.min(head.offsetHeight - top, height - rows.lastElementChild.offsetHeight));
}

function holdsView(table) {
  const {top, bottom} = table.getBoundingClientRect();
  return top < 0 && bottom > 0;
}

addEventListener("scroll", () => {
  const shifts = [...document.querySelectorAll("thead")].map(head => [head, holdsView(head.parentNode) ? shiftOf(head) : 0]);
  for (const [head, shift] of shifts) head.style.top = shift ? `${shift}px` : "";
});
