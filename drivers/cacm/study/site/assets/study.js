// The switches, the arrows from each jump to its label, the meanings of names, and the Copy button.
// @ts-check
"use strict";

/** @typedef {{from: HTMLElement, to: HTMLElement}} Jump */

/**
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
function all(root, selector) {
    return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

/**
 * The jumps of the edition on show.
 * @param {HTMLElement} panes
 * @returns {Jump[]}
 */
function jumpsIn(panes) {
    const pane = all(panes, ".old")[0].offsetParent ? ".old" : ".cpp";
    return all(panes, pane + " .jump").filter((link) => link.offsetParent !== null).map((link) => ({
        from: /** @type {HTMLElement} */ (link.closest(".row")),
        to: all(panes, link.getAttribute("href") ?? "")[0],
    }));
}

/**
 * A lane for each label, such that no two overlap. Short spans get the inner lanes.
 * @param {Jump[]} jumps
 * @returns {Map<HTMLElement, number>}
 */
function lanesFor(jumps) {
    const spans = [...new Set(jumps.map((jump) => jump.to))].map((label) => {
        const tops = jumps.filter((jump) => jump.to === label).map((jump) => jump.from.offsetTop);
        tops.push(label.offsetTop);
        return {label, top: Math.min(...tops), bottom: Math.max(...tops), lane: -1};
    });
    spans.sort((a, b) => (a.bottom - a.top) - (b.bottom - b.top));
    for (const span of spans) {
        const taken = spans.filter((other) => other.top <= span.bottom && span.top <= other.bottom)
                           .map((other) => other.lane);
        span.lane = 0;
        while (taken.includes(span.lane)) span.lane += 1;
    }
    return new Map(spans.map((span) => [span.label, span.lane]));
}

/** @param {HTMLElement} panes */
function drawArrows(panes) {
    const namespace = "http://www.w3.org/2000/svg";
    panes.querySelector(".arrows")?.remove();
    const svg = panes.appendChild(document.createElementNS(namespace, "svg"));
    svg.setAttribute("class", "arrows");
    svg.setAttribute("aria-hidden", "true");
    const jumps = jumpsIn(panes);
    const lanes = lanesFor(jumps);
    const edge = svg.clientWidth - 4;
    const step = Math.min(10, (edge - 12) / Math.max(1, ...lanes.values()));
    for (const {from, to} of jumps) {
        const x = edge - 10 - step * (lanes.get(to) ?? 0);
        const path = svg.appendChild(document.createElementNS(namespace, "path"));
        path.setAttribute("d", `M${edge - 4} ${from.offsetTop + 14}H${x}V${to.offsetTop + 11}H${edge}` +
                               "m-5 -3.5l5 3.5l-5 3.5");
        path.dataset.from = from.id;
        path.dataset.to = to.id;
    }
}

/**
 * Lights the arrows that leave or reach the row under the pointer or the focus.
 * @param {Event} event
 */
function lightArrows(event) {
    const id = event.target instanceof Element ? event.target.closest(".row")?.id : undefined;
    for (const path of all(document, ".arrows path")) {
        path.classList.toggle("lit", path.dataset.from === id || path.dataset.to === id);
    }
}

/**
 * Up and Down move from row to row.
 * @param {KeyboardEvent} event
 */
function moveFocus(event) {
    const rows = all(document, ".row").filter((row) => row.offsetParent);
    const at = rows.findIndex((row) => row.contains(document.activeElement));
    const next = rows[at + (event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : NaN)];
    if (at < 0 || !next) return;
    event.preventDefault();
    next.focus();
}

function showEdition() {
    const chosen = all(document, ".switch input:checked")[0];
    document.body.dataset.edition = chosen?.getAttribute("value") ?? "printed";
    document.body.dataset.whole = String(all(document, "#whole :checked").length > 0);
    const languages = document.getElementById("languages");
    if (languages instanceof HTMLSelectElement) document.body.dataset.languages = languages.value;
    all(document, ".panes.algol").forEach(drawArrows);
}

/** @param {HTMLElement} button */
async function copyCommand(button) {
    const command = /** @type {HTMLElement} */ (button.previousElementSibling);
    getSelection()?.selectAllChildren(command);
    try {
        await navigator.clipboard.writeText(command.innerText);
        button.textContent = "Copied";
    } catch {
        button.textContent = "Selected";  // The browser allows no more, so the reader copies it.
    }
}

/**
 * Shows the meaning of the name under the pointer, the finger or the focus.
 * @param {Event} event
 */
function showMeaning(event) {
    document.getElementById("meaning")?.remove();
    const name = event.target instanceof Element ? event.target.closest("[data-meaning]") : null;
    if (!(name instanceof HTMLElement)) return;
    const tip = document.body.appendChild(document.createElement("div"));
    tip.id = "meaning";
    tip.setAttribute("role", "tooltip");
    tip.textContent = `${name.textContent}: ${name.dataset.meaning}`;
    name.setAttribute("aria-describedby", tip.id);
    const box = name.getBoundingClientRect();
    const room = document.documentElement.clientWidth - tip.offsetWidth - 6;
    tip.style.left = `${scrollX + Math.max(6, Math.min(box.left, room))}px`;
    tip.style.top = `${scrollY + box.bottom + 4}px`;
}

/**
 * Tab visits the names of one row, the one in hand, and not the hundreds of others.
 * @param {Event} event
 */
function offerNames(event) {
    const row = event.target instanceof Element ? event.target.closest(".row") : null;
    for (const name of row ? all(document, "[data-meaning][tabindex]") : []) {
        name.tabIndex = row?.contains(name) ? 0 : -1;
    }
}

for (const row of all(document, ".heads + .row")) row.tabIndex = 0;
for (const button of all(document, ".command button")) button.onclick = () => copyCommand(button);
document.addEventListener("change", showEdition);
document.addEventListener("mouseover", lightArrows);
document.addEventListener("focusin", lightArrows);
document.addEventListener("focusin", offerNames);
for (const kind of ["mouseover", "focusin", "click"]) document.addEventListener(kind, showMeaning);
document.addEventListener("keydown", moveFocus);
document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") document.getElementById("meaning")?.remove();
});
// A handout has the table of names and labels, though the reader has not opened it.
window.addEventListener("beforeprint", () => {
    for (const closed of all(document, "#idea details:not([open])")) {
        closed.toggleAttribute("open");
        window.addEventListener("afterprint", () => closed.removeAttribute("open"), {once: true});
    }
});
window.addEventListener("resize", showEdition);
window.addEventListener("pageshow", showEdition);
showEdition();
