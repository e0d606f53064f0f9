// Moving through the rounds: buttons, slider, playing and keys.

/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { byId, fill, html } from "./dom.js";
import { grouped } from "./words.js";

/** @param {Run} run @param {State} state */
export function mountTransport(run, state) {
  const [back, play, next] = ["back", "play", "next"].map((id) => byId(id, HTMLButtonElement));
  const slider = byId("slider", HTMLInputElement);
  const speed = byId("speed", HTMLSelectElement);
  const readout = byId("round", HTMLOutputElement);
  let timer = 0;

  function pause() {
    window.clearTimeout(timer);
    timer = 0;
    play.textContent = "Play";
    readout.ariaLive = "polite";
  }

  function keepPlaying() {
    timer = window.setTimeout(
      () => {
        state.go(state.round + 1);
        // Nobody should blink and miss the violation.
        if (state.round === run.last || state.round === run.violation?.round) pause();
        else keepPlaying();
      },
      1000 / Number(speed.value),
    );
  }

  function toggle() {
    if (timer || play.disabled) return pause();
    if (state.round === run.last) state.go(run.first);
    play.textContent = "Pause";
    readout.ariaLive = "off";
    keepPlaying();
  }

  /** @param {number} round */
  function stopAt(round) {
    pause();
    state.go(round);
  }

  [slider.min, slider.max] = [String(run.first), String(run.last)];
  slider.disabled = play.disabled = run.first === run.last;
  if (run.logs.length > 100) speed.value = "20";
  readout.style.minWidth = `${Math.max(13, 10 + 2 * grouped(run.heading.rounds).length)}ch`;
  back.addEventListener("click", () => stopAt(state.round - 1));
  next.addEventListener("click", () => stopAt(state.round + 1));
  play.addEventListener("click", toggle);
  slider.addEventListener("input", () => stopAt(Number(slider.value)));
  for (const id of ["heading", "timeline", "matrix", "card"]) {
    byId(id, HTMLElement).addEventListener("pointerdown", pause);
  }

  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key, target } = event;
    // An open list of choices needs all other keys, and a button its space.
    if (target instanceof HTMLSelectElement && !/^(ArrowLeft|ArrowRight|Escape)$/.test(key)) return;
    if (target instanceof HTMLButtonElement && key === " ") return;
    const stride = event.shiftKey ? 10 : 1;
    if (key === "ArrowLeft") stopAt(state.round - stride);
    else if (key === "ArrowRight") stopAt(state.round + stride);
    else if (key === "Home") stopAt(run.first);
    else if (key === "End") stopAt(run.last);
    else if (key === " ") toggle();
    else if (key === "Escape") state.select({});
    else if (key.toLowerCase() === "v" && run.violation) {
      pause();
      state.select({ link: run.violation.link }, run.violation.round);
    } else return;
    event.preventDefault();
  });

  state.watch(() => {
    const { round } = state;
    slider.value = String(round);
    // Not `disabled`, which would take the keyboard's focus away at either end.
    back.ariaDisabled = String(round === run.first);
    next.ariaDisabled = String(round === run.last);
    const now = round === 0 ? "Before the run" : `Round ${grouped(round)}`;
    fill(readout, [html("b", {}, [now]), round > 0 && ` of ${grouped(run.heading.rounds)}`]);
  });
}
