// Connects the buttons, the lists and the keys to the stepper. docs/study.md lists the keys.
// @ts-check
/* global all, control, keepInView, Stepper, stepOver, nextPass, nextChange */
"use strict";

/** The button that each letter presses. */
const BUTTON_OF_KEY = new Map([["o", "over"], ["p", "pass"], ["c", "change"], ["e", "parting"], ["h", "fold"]]);

/** On a small screen, the panels can be folded away to leave room for the code. */
function togglePanels() {
    const isFolded = all(document, ".stepper")[0].classList.toggle("folded");
    control("fold").setAttribute("aria-expanded", String(!isFolded));
    control("fold").innerHTML = isFolded ? "S<u>h</u>ow panels" : "<u>H</u>ide panels";
    all(document, ".current").forEach(keepInView);
}

/**
 * Within the stepper a key means the same whichever control has the focus. Enter still presses a
 * button, and the arrows still move through a list or the editions.
 * Outside it, Space scrolls the page as usual.
 * @param {Stepper} stepper
 * @param {KeyboardEvent} event
 */
function press(stepper, event) {
    const target = /** @type {Element} */ (event.target);
    const isInside = target.closest(".stepper") !== null;
    const box = all(document, ".stepper")[0].getBoundingClientRect();
    const isOnScreen = box.top <= innerHeight / 2 && box.bottom >= 0;
    if (event.altKey || event.ctrlKey || event.metaKey || !(isInside || isOnScreen)) return;
    const key = event.key.toLowerCase();
    if (target.matches(".switch input") && key.startsWith("arrow")) return;
    const button = BUTTON_OF_KEY.get(key);
    if (button) {
        if (!control(button).hidden) control(button).click();
    } else if (key === "s") stepper.changeEdition(stepper.view.edition === "printed" ? "corrected" : "printed");
    else if (key === "backspace") stepper.undoStride();
    else if (key === "arrowright") stepper.goTo(stepper.step + 1);
    else if (key === "arrowleft") stepper.goTo(stepper.step - 1);
    else if (key === "enter" && target.matches(".row, .row [data-meaning]")) stepper.runTo(target.closest(".row"));
    else if (key === " " && isInside) stepper.togglePlay();
    else return;
    event.preventDefault();
}

/** @param {Stepper} stepper */
function connectControls(stepper) {
    control("back").onclick = () => stepper.goTo(stepper.step - 1);
    control("forward").onclick = () => stepper.goTo(stepper.step + 1);
    control("play").onclick = () => stepper.togglePlay();
    control("parting").onclick = () => stepper.goToParting();
    control("over").onclick = () => stepper.stride(stepOver(stepper.recording, stepper.step));
    control("pass").onclick = () => stepper.stride(nextPass(stepper.recording, stepper.step), "No loop has another pass.");
    control("change").onclick = () => {
        const variable = control("watched").value;
        stepper.stride(nextChange(stepper.recording, stepper.step, variable), `${variable} does not change again.`);
    };
    control("to-line").onclick = () => stepper.runTo(document.querySelector(".chosen"));
    control("fold").onclick = togglePanels;
    control("slider").oninput = () => stepper.goTo(Number(control("slider").value));
    control("chosen-run").onchange = () => stepper.changeRun(control("chosen-run").value);
    control("watched").onchange = () => stepper.goTo(stepper.step);
    for (const radio of all(document, ".switch input")) {
        radio.onchange = () => stepper.changeEdition(/** @type {Edition} */ (radio.getAttribute("value")));
        // After a click, the arrows should step and not choose.
        radio.onclick = ({detail}) => {
            if (detail > 0) all(document, ".stepper")[0].focus({preventScroll: true});
        };
    }
    control("variables").onclick = ({target}) => {
        const variable = /** @type {Element} */ (target).closest("[data-variable]");
        stepper.watch(variable?.getAttribute("data-variable") ?? control("watched").value);
        stepper.goTo(stepper.step);
    };
    all(document, ".code")[0].onclick = ({target}) => {
        if (target instanceof Element && target.matches(".count")) stepper.runTo(target.closest(".row"));
    };
}

/** While the mouse is on the controls they stay where they are, though a step scrolls the page. */
function pinControls() {
    const [controls, state] = [all(document, ".controls")[0], all(document, ".state")[0]];
    const pinAt = (/** @type {number} */ top) => {
        controls.style.setProperty("--pin", `${top}px`);
        state.style.setProperty("--panel-pin", `${top > innerHeight / 2 ? 0 : top}px`);
    };
    controls.addEventListener("pointerdown", ({pointerType}) => {
        if (pointerType === "mouse") pinAt(Math.max(0, controls.getBoundingClientRect().top));
    });
    for (const kind of ["pointerleave", "wheel"]) controls.addEventListener(kind, () => pinAt(0), {passive: true});
    new ResizeObserver(() => state.style.setProperty("--bar", `${controls.offsetHeight}px`)).observe(controls);
}

/** @param {Stepper} stepper */
function connectPage(stepper) {
    pinControls();
    document.addEventListener("focusin", ({target}) => {
        const chosen = /** @type {Element} */ (target).closest(".row");
        if (!chosen) return;
        for (const row of all(document, ".row")) row.classList.toggle("chosen", row === chosen);
        // The browser does not know that the panels cover part of the window.
        if (/** @type {Element} */ (target).matches(":focus-visible")) requestAnimationFrame(() => keepInView(chosen));
    });
    document.addEventListener("keydown", (event) => press(stepper, event));
    // Some browsers press a button when Space comes up.
    all(document, ".stepper")[0].addEventListener("keyup", (event) => {
        if (event.key === " ") event.preventDefault();
    });
    for (const id of ["languages", "whole"]) control(id)?.addEventListener("change", () => requestAnimationFrame(() => stepper.view.drawStatement()));
    window.addEventListener("hashchange", ({newURL}) => stepper.followLink(newURL));
    for (const kind of ["resize", "pageshow"]) window.addEventListener(kind, () => stepper.view.drawStatement());
}

if (control("runs")) {
    const stepper = new Stepper(JSON.parse(control("runs").textContent ?? ""));
    connectControls(stepper);
    connectPage(stepper);
    stepper.followLink(location.href);
}
