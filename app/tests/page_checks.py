"""Scripts that go over all links, folds or tables of a page, and return the faults they find."""

OPEN_FOLDS = "for (const fold of document.querySelectorAll('details')) fold.open = true;"

# Each link is followed with all folds closed but its own.
FOLLOW_LINKS_AND_GO_BACK = """
const faults = [];
const top = element => element.getBoundingClientRect().top;
const links = [...document.links];
for (const link of links.slice(arguments[0], arguments[1])) {
  for (const fold of document.querySelectorAll("details")) fold.open = fold.contains(link);
  link.scrollIntoView({block: "center"});
  const left = top(link);
  link.click();
  const target = document.getElementById(link.hash.slice(1));
  if (target.closest("details:not([open])") || top(target) < -1 || top(target) > innerHeight)
    faults.push(`${link.hash} is not shown`);
  await new Promise(done => { addEventListener("popstate", done, {once: true}); history.back(); });
  await frames();
  if (Math.abs(top(link) - left) > 2) faults.push(`Back from ${link.hash} misses`);
}
return faults;
"""

PARTED_UNITS = OPEN_FOLDS + r"""
const faults = [];
const texts = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
const figure = /\d\s(%|[mµ]?s|min|h|(second|minute|hour|day|year|bit|point|run)s?)(?!\w)/g;
let seen = 0;
for (let text; (text = texts.nextNode());) {
  if (text.parentNode.closest("pre, code, script, svg")) continue;
  for (const {index, 0: words} of text.data.matchAll(figure)) {
    const [digit, unit] = [index, index + 2].map(at => {
      const range = new Range();
      range.setStart(text, at);
      range.setEnd(text, at + 1);
      return range.getBoundingClientRect();
    });
    ++seen;
    if (unit.top > digit.top + digit.height / 2) faults.push(words);
  }
}
return seen > 0 ? faults : ["no figure has a unit"];
"""

# Two columns are apart if a rule or the width of a letter stands between their texts.
CROWDED_CELLS = OPEN_FOLDS + """
const ink = cell => {
  const range = new Range();
  range.selectNodeContents(cell);
  return range.getBoundingClientRect();
};
return [...document.querySelectorAll(":is(th, td) + :is(th, td)")].filter(cell => {
  const [left, right] = [cell.previousElementSibling, cell].map(ink);
  if (!left.width || !right.width || right.top >= left.bottom) return false;
  const {fontSize, borderLeftWidth} = getComputedStyle(cell);
  return right.left - left.right < parseFloat(fontSize) * (parseFloat(borderLeftWidth) ? 0.5 : 1);
}).map(cell => cell.parentNode.innerText);
"""

# Whatever is wider than its box must scroll, under a shadow, and must not push the page aside.
CUT_WITHOUT_A_SIGN = OPEN_FOLDS + """
const faults = [];
const page = document.documentElement;
if (page.scrollWidth > page.clientWidth) faults.push("the page scrolls sideways");
for (const box of document.querySelectorAll("main *")) {
  const {overflowX, backgroundImage} = getComputedStyle(box);
  if (box.closest("svg, select") || overflowX === "visible") continue;
  if (box.scrollWidth > box.clientWidth + 1 &&
      !(overflowX === "auto" && backgroundImage.includes("gradient"))) faults.push(box.textContent);
}
for (const math of document.querySelectorAll("math")) {
  const edge = math.parentNode.getBoundingClientRect().left;
  if ([...math.children].some(part => part.getBoundingClientRect().left < edge - 1))
    faults.push("out of reach on the left: " + math.textContent);
}
return faults;
"""

# The last row is brought to the middle of the window, and its head must then be what is on top.
HEADS_OUT_OF_VIEW = OPEN_FOLDS + """
const faults = [];
for (const table of document.querySelectorAll("table")) {
  const last = table.rows[table.rows.length - 1];
  scrollBy(0, last.getBoundingClientRect().top - innerHeight / 2);
  await frames();
  const {left, top, bottom} = table.querySelector("th").getBoundingClientRect();
  if (top < -1 || !table.tHead.contains(document.elementFromPoint(left + 2, (top + bottom) / 2)))
    faults.push(table.tHead.innerText);
}
return faults;
"""

# No cell's text may reach past the cell's own edges.
OVERPRINTED_CELLS = OPEN_FOLDS + """
return [...document.querySelectorAll("th, td")].filter(cell => {
  const range = new Range();
  range.selectNodeContents(cell);
  return range.getBoundingClientRect().right > cell.getBoundingClientRect().right + 1;
}).map(cell => cell.innerText);
"""

# Wherever one of the given names stands, its letters are together, and the rest of the line is on
# the side of it on which it was written.
SCRAMBLED_NAMES = OPEN_FOLDS + r"""
const faults = [];
let seen = 0;
for (const block of document.querySelectorAll("p, td, figcaption")) {
  const texts = document.createTreeWalker(block, NodeFilter.SHOW_TEXT);
  const boxes = [];
  for (let text; (text = texts.nextNode());) {
    for (let at = 0; at < text.length; ++at) {
      const range = new Range();
      range.setStart(text, at);
      range.setEnd(text, at + 1);
      boxes.push(range.getBoundingClientRect());
    }
  }
  for (const name of arguments[0]) {
    const from = block.textContent.indexOf(name);
    if (from < 0) continue;
    ++seen;
    const isMisplaced = own => boxes.some((box, at) =>
      box.width > 0 && own.width > 0 && Math.abs(box.bottom - own.bottom) < own.height / 2 &&
      (at < from ? box.left > own.left : at >= from + name.length && box.left < own.left));
    if (boxes.slice(from, from + name.length).some(isMisplaced)) faults.push(block.textContent);
  }
}
return seen > 0 ? faults : ["no name is on the page"];
"""

# Each line of a chart must have a spot that no line drawn after it covers.
HIDDEN_LINES = """
const lines = [...document.querySelectorAll(`${arguments[0]} g[clip-path] path[fill="none"]`)];
const shows = (line, i) => [0.1, 0.3, 0.5, 0.7, 0.9].some(share => [0, 1, 2].some(down => {
  const spot = line.getPointAtLength(share * line.getTotalLength());
  spot.y += down;
  return line.isPointInStroke(spot) && !lines.slice(i + 1).some(over => over.isPointInStroke(spot));
}));
return lines.length < 2 ? ["too few lines"] :
  lines.filter((line, i) => !shows(line, i)).map(line => line.getAttribute("stroke"));
"""
