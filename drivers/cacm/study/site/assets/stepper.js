// Plays the runs that were recorded into the page. strides.js has their types.
// @ts-check
/* global all, showEdition, stepOver, nextPass, nextChange, partingOf, counterpart */
"use strict";

/** @typedef {{routine: string, cells: Map<string, string>}} Frame */

// The address is written once the steps pause. Chromium ignores a page that writes it more than 200
// times in ten seconds, as a drag of the slider would.
const PAUSE_MS = 150;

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
        if (!node.parentElement?.offsetParent || node.parentElement.matches(".comment")) continue;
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

class Stepper {
    /** @param {Run[]} runs */
    constructor(runs) {
        this.runs = runs;
        this.step = 0;
        this.timer = 0;
        this.addressTimer = 0;
        /** @type {number[]} Where each stride began. */
        this.trail = [];
        this.shownParting = false;
        this.partings = runs.map(partingOf);
        this.recording = /** @type {Recording} */ (runs[0].printed ?? runs[0].corrected);
        /** @type {HTMLElement[]} The row of each place. */
        this.rows = [];
        runs.forEach(({title, printed, corrected}, index) => {
            const command = title === "Your run" ? ": " + (printed ?? corrected)?.command.slice(0, 60) : "";
            control("chosen-run").append(new Option(title + command, String(index)));
        });
        control("parting").hidden = !this.partings.some(Boolean);
        for (const panes of all(document, ".panes")) panes.classList.add("counted");
    }

    get run() { return this.runs[Number(control("chosen-run").value)]; }

    get edition() { return document.body.dataset.edition === "corrected" ? "corrected" : "printed"; }

    get parting() { return this.partings[this.runs.indexOf(this.run)]; }

    /** Takes up the chosen run, in the chosen edition if it was made in both. */
    load(edition = this.edition) {
        for (const radio of /** @type {HTMLInputElement[]} */ (all(document, ".switch input"))) {
            radio.disabled = !(radio.value in this.run);
            if (!radio.disabled && (radio.value === edition || !(edition in this.run))) radio.checked = true;
        }
        showEdition();
        this.recording = /** @type {Recording} */ (this.run[this.edition]);
        this.trail = [];
        this.rows = this.recording.places.map(([file, line]) => {
            const rows = all(document, `[data-file="${file}"] .row`);
            return rows.filter((row) => lineOf(row) <= line && line < lineOf(row) + all(row, ".cpp div").length)[0];
        });
        this.watch(control("watched").value);
        control("slider").max = String(this.recording.steps.length);
        this.drawCounts();
        showEdition();  // The margin has moved the rows.
    }

    /**
     * Offers the variables that this run changes, and chooses one, or an element of one.
     * @param {string} wanted
     */
    watch(wanted) {
        const names = new Set(this.recording.steps.flatMap(([, , , set]) => set.map(([, name]) => name.split(/[[.]/)[0])));
        const chosen = names.has(wanted.split(/[[.]/)[0]) ? wanted : ["x", "X", "xmin", ...names].find((name) => names.has(name)) ?? "";
        control("watched").replaceChildren(...[...names.add(chosen)].sort().map((name) => new Option(name)));
        control("watched").value = chosen;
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
            button.onclick = () => this.runTo(row);
            row.querySelector(".number")?.before(button);
        }
    }

    /**
     * What has changed since step `since` is lit.
     * @param {number} step
     */
    goTo(step, scrolls = true, since = step - 1) {
        const {steps} = this.recording;
        this.step = Math.max(0, Math.min(step, steps.length));
        if (this.step === steps.length) this.pause();
        const link = `#run=${Number(control("chosen-run").value) + 1}&edition=${this.edition}&step=${this.step}` +
                     `&watch=${encodeURIComponent(control("watched").value)}`;
        Object.assign(control("step-link"), {href: link, textContent: `step ${this.step} of ${steps.length}`});
        clearTimeout(this.addressTimer);
        if (scrolls) this.addressTimer = setTimeout(() => history.replaceState(null, "", link), PAUSE_MS);
        control("slider").value = String(this.step);
        this.drawNow();
        this.drawVariables(Math.max(0, Math.min(since, this.step - 1)));
        this.drawStatement(scrolls);
    }

    /**
     * @param {number} step 0 if there is nowhere to go.
     * @param {string} otherwise
     */
    stride(step, otherwise = "") {
        if (step === 0) return control("now").replaceChildren(otherwise);
        this.trail.push(this.step);
        return this.goTo(step, true, this.step);
    }

    /** In this run if the editions part in it, and otherwise in the first in which they do. */
    goToParting() {
        if (!this.partings.some(Boolean)) return;
        if (!this.parting) control("chosen-run").value = String(this.partings.findIndex(Boolean));
        this.load();
        this.goTo(this.parting?.[this.edition] ?? 0);
    }

    changeEdition() {
        const before = this.recording;
        const wasAtParting = this.shownParting;
        this.load();
        this.goTo(wasAtParting ? this.parting?.[this.edition] ?? 0 : counterpart(before, this.step, this.recording));
    }

    /** @param {boolean} scrolls */
    drawStatement(scrolls) {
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
        if (!scrolls) return;
        const top = all(document, ".controls")[0].offsetHeight + 30;
        const state = all(document, ".state")[0];
        const bottom = innerHeight - 30 - (state.offsetLeft > row.offsetWidth ? 0 : state.offsetHeight);
        const box = row.getBoundingClientRect();
        if (box.top < top || box.bottom > bottom) scrollBy(0, (box.top + box.bottom - top - bottom) / 2);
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
        this.shownParting = this.step === Math.min(this.parting?.[this.edition] ?? NaN, steps.length);
        if (!step) {
            add(now, "p", "news", command);
            add(now, "p", "", "Press Forward to begin.");
        } else if (this.shownParting) {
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
        const heading = add(now, "p", "miss", "The editions part here.");
        let last = 0;
        for (const edition of /** @type {const} */ (["printed", "corrected"])) {
            const {steps, places} = /** @type {Recording} */ (this.run[edition]);
            const step = steps[(this.parting?.[edition] ?? 0) - 1];
            const line = add(now, "p", edition === this.edition ? "text" : "", edition === "printed" ? "As printed: " : "Corrected: ");
            line.append(step ? places[step[0]][2] + " " : "the run has stopped.");
            if (step) add(line, "span", "news", effectOf(step));
            last = Math.max(last, all(document, ".row").indexOf(this.rows[step?.[0]]));
        }
        const above = all(document, ".row").slice(0, last + 1).map((row) => row.textContent).join("");
        const erratum = [...above.matchAll(/erratum\(edition, "(.*?)"/g)].at(-1)?.[1];
        const note = all(document, ".erratum").find((each) => each.textContent?.startsWith(`Erratum ${erratum} `));
        if (!note) return;
        heading.textContent = `The editions part here, by erratum ${erratum}.`;
        add(now, "p", "", note.lastChild?.textContent ?? "");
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

    /**
     * Goes on to the row's next step, or round to its first.
     * @param {Element | null} row
     */
    runTo(row) {
        const visits = this.recording.steps.flatMap(([place], index) => this.rows[place] === row ? [index + 1] : []);
        this.stride(visits.find((step) => step > this.step) ?? visits[0] ?? 0,
                    row ? "This run never comes to that line." : "Choose a line first.");
    }

    pause() {
        clearInterval(this.timer);
        this.timer = 0;
        control("play").textContent = "Play";
    }

    togglePlay() {
        const wasPlaying = this.timer !== 0;
        this.pause();
        this.goTo(!wasPlaying && this.step === this.recording.steps.length ? 0 : this.step);
        if (wasPlaying) return;
        control("play").textContent = "Pause";
        this.timer = setInterval(() => this.goTo(this.step + 1), 500);
    }

    /** @param {string} address */
    followLink(address) {
        const link = new URLSearchParams(new URL(address).hash.slice(1));
        if (!link.has("step")) {  // The reader has followed a jump or a heading. A reload keeps the place.
            if (this.step > 0) history.replaceState(null, "", control("step-link").getAttribute("href"));
            return;
        }
        const run = Number(link.get("run") ?? 1) - 1;
        control("chosen-run").value = String(this.runs[run] ? run : 0);
        this.load(link.get("edition") === "corrected" ? "corrected" : "printed");
        this.watch(link.get("watch") ?? "");
        all(document, ".stepper")[0].scrollIntoView();
        this.goTo(Math.floor(Number(link.get("step"))) || 0);
    }

    /** @param {KeyboardEvent} event */
    press(event) {
        const target = /** @type {Element} */ (event.target);
        const box = all(document, ".stepper")[0].getBoundingClientRect();
        const button = {o: "over", p: "pass", c: "change", e: "parting"}[event.key.toLowerCase()];
        if (event.altKey || event.ctrlKey || event.metaKey || (!button && target.matches("input, select"))) return;
        if (box.top > innerHeight / 2 && !target.closest(".stepper") || box.bottom < 0) return;
        if (button) control(button).click();
        else if (event.key === "Backspace") this.goTo(this.trail.pop() ?? this.step);
        else if (event.key === "ArrowRight") this.goTo(this.step + 1);
        else if (event.key === "ArrowLeft") this.goTo(this.step - 1);
        else if (event.key === "Enter" && target.matches(".row")) this.runTo(target);
        else if (event.key === " " && !target.matches("button, summary")) this.togglePlay();
        else return;
        event.preventDefault();
    }

    start() {
        control("back").onclick = () => this.goTo(this.step - 1);
        control("forward").onclick = () => this.goTo(this.step + 1);
        control("play").onclick = () => this.togglePlay();
        control("parting").onclick = () => this.goToParting();
        control("over").onclick = () => this.stride(stepOver(this.recording, this.step));
        control("pass").onclick = () => this.stride(nextPass(this.recording, this.step), "No loop has another pass.");
        control("change").onclick = () => {
            const variable = control("watched").value;
            this.stride(nextChange(this.recording, this.step, variable), `${variable} does not change again.`);
        };
        control("variables").onclick = ({target}) => {
            this.watch(/** @type {Element} */ (target).closest("[data-variable]")?.getAttribute("data-variable") ?? control("watched").value);
            this.goTo(this.step);
        };
        control("to-line").onclick = () => this.runTo(document.querySelector(".chosen"));
        control("slider").oninput = () => this.goTo(Number(control("slider").value));
        document.addEventListener("change", ({target}) => {
            if (target === control("chosen-run")) {
                this.load();
                this.goTo(0);
            } else if (target !== control("slider")) this.changeEdition();
        });
        document.addEventListener("focusin", ({target}) => {
            const chosen = /** @type {Element} */ (target).closest(".row");
            for (const row of chosen ? all(document, ".row") : []) row.classList.toggle("chosen", row === chosen);
        });
        document.addEventListener("keydown", (event) => this.press(event));
        // After a click the arrow keys step again, and do not turn the switch that was clicked.
        document.addEventListener("pointerup", ({target}) => {
            if (target instanceof Element && target.closest(".switch")) setTimeout(() => control("forward").focus({preventScroll: true}));
        });
        window.addEventListener("hashchange", ({newURL}) => this.followLink(newURL));
        for (const kind of ["resize", "pageshow"]) window.addEventListener(kind, () => this.drawStatement(false));
        this.load();
        this.goTo(0, false);
        this.followLink(location.href);
    }
}

if (control("runs")) new Stepper(JSON.parse(control("runs").textContent ?? "")).start();
