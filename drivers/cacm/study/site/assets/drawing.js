// Draws a step of a recorded run: the lit statement, the margin, and the two panels. Nothing here
// changes which step it is.
// @ts-check
/* global all */
/* exported View, keepInView */
"use strict";

/** @typedef {{routine: string, cells: Map<string, string>}} Frame */

/** @param {string} id */
const control = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {string} className
 */
function add(parent, tag, className, text = "") {
    return parent.appendChild(Object.assign(document.createElement(tag), {className, textContent: text}));
}

/**
 * The calls that are open after a step, with their variables.
 * @param {Step[]} steps
 * @param {number} count
 */
function framesAfter(steps, count) {
    /** @type {Frame[]} */
    const frames = [];
    steps.slice(0, Math.max(count, 1)).forEach(([, frame, , set, , routine, entered], index) => {
        if (routine) frames[frame] = {routine, cells: new Map(entered?.map(([, name, text]) => [name, text]))};
        frames.length = frame + 1;
        for (const [owner, name, text] of index < count ? set : []) frames[owner]?.cells.set(name, text);
    });
    return frames;
}

/**
 * @param {Element} panel
 * @param {Frame} frame
 * @param {string[]} changed
 */
function drawFrame(panel, {routine, cells}, changed) {
    add(panel, "h3", "", routine);
    const scalars = add(panel, "div", "scalars");
    /** @type {Map<string, HTMLTableElement>} */
    const tables = new Map();
    for (const [name, text] of cells) {
        const [, array, first, second] = name.match(/^(.*)\[(\d+)(?:,(\d+))?\]$/) ?? [];
        let parent = scalars;
        if (!array) {
            parent = add(scalars, "span", "");
            add(parent, "span", "name", name + " ");
        } else {
            if (!tables.has(array)) {
                const line = add(panel, "div", "array");
                add(line, "span", "name", array).dataset.variable = array;
                tables.set(array, /** @type {HTMLTableElement} */ (add(line, "table", "")));
            }
            const table = /** @type {HTMLTableElement} */ (tables.get(array));
            parent = table.rows[second ? Number(first) - 1 : 0] ?? table.insertRow();
        }
        const short = /^-?\d+(\.|e)/i.test(text) ? String(Number(Number(text).toPrecision(6))) : text;
        const cell = add(parent, array ? "td" : "span", changed.includes(name) ? "changed" : "", short || "0");
        cell.classList.toggle("untouched", !text);
        (array ? cell : parent).dataset.variable = name;
        cell.title = `${name} = ${text || "0, as all storage begins"}`;
    }
}

/**
 * Where some text stands in an element, whatever the blanks.
 * @param {Element} element
 * @param {string} wanted
 * @returns {Range[]}
 */
function rangesOf(element, wanted) {
    const letters = [];
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
        // A statement of the C++ is known by its whole text, with the other edition's part.
        const isShown = element.matches(".cpp") || node.parentElement?.offsetParent;
        if (!isShown || node.parentElement?.matches(".comment")) continue;
        for (const match of node.textContent?.matchAll(/\S/g) ?? []) letters.push({node, at: match.index, text: match[0]});
    }
    const bare = wanted.replace(/\s/g, "");
    const from = letters.map((letter) => letter.text).join("").indexOf(bare);
    if (from < 0) return [];
    const [first, last] = [letters[from], letters[from + bare.length - 1]];
    const range = new Range();
    range.setStart(first.node, first.at);
    range.setEnd(last.node, last.at + 1);
    return [range];
}

/**
 * What a step changed, and how it came out if it is a test.
 * @param {Step} step
 */
function effectOf([, , , set, outcome]) {
    const changes = [...new Set(set.map(([, name, text]) => `${name} = ${text}`))].join(", ");
    return `${changes} ${outcome === null ? "" : "→ " + outcome}`.trim();
}

/** @param {Element} row */
const lineOf = (row) => Number(row.id.split("-")[1]);

/**
 * Scrolls a row clear of the controls above it and the panel below it.
 * @param {Element} row
 */
function keepInView(row) {
    const gap = 30;
    const [controls, state, box] = [all(document, ".controls")[0], all(document, ".state")[0], row]
        .map((part) => part.getBoundingClientRect());
    const isBeside = state.left >= box.right;
    const pin = parseFloat(all(document, ".controls")[0].style.getPropertyValue("--pin")) || 0;
    const top = pin > innerHeight / 2 ? gap : pin + controls.height + gap;
    const bottom = (pin > innerHeight / 2 ? pin : innerHeight - (isBeside ? 0 : state.height)) - gap;
    if (box.top < top || box.bottom > bottom) scrollBy(0, Math.min(box.top - top, (box.top + box.bottom - top - bottom) / 2));
    if (!isBeside || pin > innerHeight / 2) return;
    // Near the end of a listing, the side panel would slide up behind the controls.
    const covered = pin + controls.height + 8 - all(document, ".state")[0].getBoundingClientRect().top;
    if (covered > 0) scrollBy(0, -covered);
}

/** One recording, as the page shows it. */
class View {
    /**
     * @param {Run} run
     * @param {Edition} edition
     */
    constructor(run, edition) {
        this.run = run;
        this.edition = edition;
        this.recording = /** @type {Recording} */ (run[edition]);
        /** The row of each place. */
        this.rows = this.recording.places.map(([file, line]) => {
            const rows = all(document, `[data-file="${file}"] .row`);
            return rows.filter((row) => lineOf(row) <= line && line < lineOf(row) + all(row, ".cpp div").length)[0];
        });
        this.step = 0;
    }

    get isAtParting() {
        return this.step === Math.min(this.run.parting?.[this.edition] ?? NaN, this.recording.steps.length);
    }

    /**
     * @param {number} step
     * @param {number} since What has changed after this step is lit.
     */
    draw(step, since) {
        this.step = step;
        this.drawNow();
        this.drawVariables(since);
        this.drawStatement();
    }

    drawCounts() {
        const counts = this.rows.map(() => 0);
        for (const [place, , resumes] of this.recording.steps) counts[place] += 1 - resumes;
        for (const old of all(document, ".count")) old.remove();
        const idle = this.edition === "printed" ? "only-corrected" : "only-printed";
        for (const row of new Set(this.rows)) {
            if (!row || row.classList.contains(idle)) continue;
            const own = counts.filter((_, place) => this.rows[place] === row);
            const button = add(row, "button", own.some(Boolean) ? "count" : "count dead", own.join(", "));
            button.style.setProperty("--heat", String(Math.max(...own) / Math.max(...counts)));
            Object.assign(button, {tabIndex: -1, title: `Ran ${own.join(" and ")} times. Click to run to this line.`});
            row.querySelector(".number")?.before(button);
        }
    }

    drawStatement() {
        const {steps, places} = this.recording;
        for (const lit of all(document, ".current, .taken")) lit.classList.remove("current", "taken");
        CSS.highlights?.delete("statement");
        const place = steps[this.step - 1]?.[0];
        const row = this.rows[place];
        if (!row) return;
        row.classList.add("current");
        row.dataset.outcome = String(steps[this.step - 1][4] ?? "");
        const [, , text, cpp] = places[place];
        const ranges = [...rangesOf(all(row, ".old")[0], text), ...rangesOf(all(row, ".cpp")[0], cpp)];
        CSS.highlights?.set("statement", new window.Highlight(...ranges));
        this.arrowTaken()?.classList.add("taken");
    }

    /** A statement that may jump has done so if the next one is the first after the label. */
    arrowTaken() {
        const {steps, places} = this.recording;
        const place = steps[this.step - 1][0];
        const [, , text] = places[place];
        const next = this.rows[steps[this.step]?.[0]];
        const arrows = all(document, `.arrows path[data-from="${this.rows[place].id}"]`).filter((path) => {
            const label = all(control(path.dataset.to ?? ""), ".label")[0].textContent ?? "";
            return text.split(/\W+/).includes(label.replace(/_$/, ""));
        });
        if (/^go to \w+$/.test(text)) return arrows[0];
        return arrows.find((path) => {
            const line = lineOf(control(path.dataset.to ?? ""));
            return next && next === this.rows.find((row) => row?.querySelector(".count") && lineOf(row) >= line);
        });
    }

    drawNow() {
        const {steps, places, command, ending} = this.recording;
        const now = control("now");
        const step = steps[this.step - 1];
        now.replaceChildren();
        now.classList.toggle("last", this.step === steps.length);
        if (!step) {
            add(now, "p", "news", command);
            add(now, "p", "", "Press Forward to begin.");
        } else if (this.isAtParting) {
            this.drawParting(now);
        } else {
            const text = places[step[0]][2];
            add(now, "p", "text", (step[2] ? "… " : "") + text);
            add(now, "p", `news ${step[4] ?? ""}`, effectOf(step));
            const reason = this.rows[step[0]]?.querySelector(".cpp div:last-child .comment")?.textContent;
            if (text.startsWith("go to") && step[4] === null) add(now, "p", "", reason?.replace(/^\W+/, ""));
        }
        if (this.step === steps.length) add(now, "p", "ending", "\n" + ending);
    }

    /** @param {Element} now */
    drawParting(now) {
        const parting = /** @type {Parting} */ (this.run.parting);
        add(now, "p", "miss", `The editions part here, by erratum ${parting.erratum}.`);
        for (const edition of /** @type {const} */ (["printed", "corrected"])) {
            const {steps, places} = /** @type {Recording} */ (this.run[edition]);
            const step = steps[parting[edition] - 1];
            const line = add(now, "p", edition === this.edition ? "text" : "", edition === "printed" ? "As printed: " : "Corrected: ");
            line.append(step ? places[step[0]][2] : "the run has stopped.");
            if (step) add(line, "span", "news", effectOf(step));
        }
        const note = all(document, ".erratum").find((each) => each.textContent?.startsWith(`Erratum ${parting.erratum} `));
        add(now, "p", "", note?.lastChild?.textContent ?? "");
    }

    /** @param {number} since */
    drawVariables(since) {
        const {steps} = this.recording;
        const panel = control("variables");
        const set = steps.slice(since, this.step).flatMap((step) => step[3]);
        const scrolled = panel.scrollTop;
        panel.replaceChildren();
        for (const [depth, frame] of [...framesAfter(steps, this.step).entries()].reverse()) {
            drawFrame(panel, frame, set.filter(([owner]) => owner === depth).map(([, name]) => name));
        }
        panel.scrollTop = scrolled;
        const box = panel.querySelector(".changed")?.getBoundingClientRect();
        const view = panel.getBoundingClientRect();
        if (box && (box.top < view.top || box.bottom > view.bottom)) panel.scrollTop += box.top - view.top - view.height / 2;
    }
}
