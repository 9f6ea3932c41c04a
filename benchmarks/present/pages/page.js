// What is folded on the screen is whole on paper.
addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll("details:not([open])")];
  for (const part of folded) part.open = true;
  addEventListener("afterprint", () => folded.forEach(part => { part.open = false; }), {once: true});
});

// A link into a fold opens it.
function unfold(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target?.closest("details:not([open])")) return;
  for (let fold; (fold = target.closest("details:not([open])"));) fold.open = true;
  target.scrollIntoView();
}
addEventListener("hashchange", () => unfold(location.hash));
// The hash does not change when the same link is followed again.
addEventListener("click", event => unfold(event.target.closest("a")?.hash ?? ""));
unfold(location.hash);
