// Keeps the reader's place in the runs that were recorded into the page: the run, the edition and the
// step. drawing.js shows that place, input.js moves it, and strides.js has the types.
// @ts-check
/* global all, showEdition, counterpart, control, add, View, keepInView */
/* exported Stepper */
"use strict";

// The address is written once the steps pause. Chromium ignores a page that writes it more than 200
// times in ten seconds, as a drag of the slider would.
const PAUSE_MS = 150;
/** The time that Play gives to each step. */
const PLAY_MS = 500;
/** The characters of a command that fit in the list of runs. */
const LABEL_LENGTH = 60;

class Stepper {
    /** @param {Run[]} runs */
    constructor(runs) {
        this.runs = runs;
        this.timer = 0;
        this.addressTimer = 0;
        /** @type {number[]} Where each stride began. */
        this.trail = [];
        let ownRuns = 0;
        for (const {name, title, printed, corrected} of runs) {
            const label = title !== "Your run" ? title
                : `Your run ${++ownRuns}: ${(printed ?? corrected)?.command.slice(0, LABEL_LENGTH)}`;
            control("chosen-run").append(new Option(label, name));
        }
        control("parting").hidden = all(document, ".switch").length === 0;
        for (const panes of all(document, ".panes")) panes.classList.add("counted");
        this.firstRun = runs.find((run) => run.opens) ?? runs[0];
        this.view = this.load(this.firstRun, "printed");
        this.goTo(0, false);
        this.firstLink = this.link;
    }

    get step() { return this.view.step; }

    get recording() { return this.view.recording; }

    get link() {
        return `#run=${this.view.run.name}&edition=${this.view.edition}&step=${this.step}` +
               `&watch=${encodeURIComponent(control("watched").value)}`;
    }

    /**
     * Takes up a run, in the wanted edition if it was recorded in that.
     * @param {Run} run
     * @param {Edition} wanted
     */
    load(run, wanted) {
        const edition = run[wanted] ? wanted : run.printed ? "printed" : "corrected";
        control("chosen-run").value = run.name;
        for (const radio of /** @type {HTMLInputElement[]} */ (all(document, ".switch input"))) {
            radio.disabled = !(radio.value in run);
            radio.checked = radio.value === edition;
        }
        this.view = new View(run, edition);
        this.trail = [];
        this.watch(control("watched").value);
        control("slider").max = String(this.recording.steps.length);
        this.view.drawCounts();
        showEdition();
        return this.view;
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

    /**
     * What has changed since step `since` is lit.
     * @param {number} wanted
     */
    goTo(wanted, scrolls = true, since = wanted - 1) {
        const count = this.recording.steps.length;
        const step = Math.max(0, Math.min(wanted, count));
        if (step === count) this.pause();
        this.view.draw(step, Math.max(0, Math.min(since, step - 1)));
        Object.assign(control("step-link"), {href: this.link, textContent: `step ${step} of ${count}`});
        control("slider").value = String(step);
        clearTimeout(this.addressTimer);
        if (!scrolls) return;
        this.addressTimer = setTimeout(() => history.replaceState(null, "", this.link), PAUSE_MS);
        all(document, ".current").forEach(keepInView);
    }

    /** @param {string} words */
    say(words) {
        control("now").replaceChildren();
        add(control("now"), "p", "miss", words);
    }

    /**
     * A jump that `undoStride` can take back.
     * @param {number} step 0 if there is nowhere to go.
     * @param {string} otherwise
     */
    stride(step, otherwise = "") {
        if (step === 0) return this.say(otherwise);
        this.trail.push(this.step);
        return this.goTo(step, true, this.step);
    }

    undoStride() { this.goTo(this.trail.pop() ?? this.step); }

    goToParting() {
        this.pause();
        const {run, edition} = this.view;
        this.stride(run.parting?.[edition] ?? 0, run.printed && run.corrected
            ? "The editions do not part in this run: they give the same results."
            : "This run was recorded in only one edition, so there is nothing to compare.");
    }

    /**
     * Goes to the same visit to the same statement in the other edition.
     * @param {Edition} edition
     */
    changeEdition(edition) {
        const before = this.view;
        const {trail} = this;
        const after = this.load(before.run, edition);
        const inNewEdition = (/** @type {number} */ step) => counterpart(before.recording, step, after.recording);
        this.trail = trail.map(inNewEdition);
        this.goTo(before.isAtParting ? before.run.parting?.[after.edition] ?? 0 : inNewEdition(before.step));
    }

    /** @param {string} name */
    changeRun(name) {
        this.pause();
        this.load(this.runs.find((run) => run.name === name) ?? this.firstRun, this.view.edition);
        this.goTo(0);
    }

    /**
     * Goes on to the row's next step, or round to its first.
     * @param {Element | null} row
     */
    runTo(row) {
        const visits = this.recording.steps.flatMap(([place], index) => this.view.rows[place] === row ? [index + 1] : []);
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
        this.timer = setInterval(() => this.goTo(this.step + 1), PLAY_MS);
    }

    /** @param {string} address */
    followLink(address) {
        const link = new URLSearchParams(new URL(address).hash.slice(1));
        if (!link.has("step")) {  // The reader has followed a jump or a heading. A reload keeps the place.
            if (this.link !== this.firstLink) history.replaceState(null, "", this.link);
            return;
        }
        const name = link.get("run") ?? this.firstRun.name;
        const run = this.runs.find((each) => each.name === name);
        this.load(run ?? this.firstRun, link.get("edition") === "corrected" ? "corrected" : "printed");
        this.watch(link.get("watch") ?? "");
        const stepper = all(document, ".stepper")[0];
        stepper.scrollIntoView();
        stepper.focus({preventScroll: true});
        if (run) {
            this.goTo(Math.floor(Number(link.get("step"))) || 0);
        } else {
            this.goTo(0, false);
            this.say(`The link names the run "${name}", which this page does not have. Choose one from the list.`);
        }
    }
}
