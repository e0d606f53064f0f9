// Moving through the rounds: buttons, slider, playing and keys.

/** @import { Timeline } from "./run.js" */
/** @import { State } from "./state.js" */
import { byId, fill, html } from "./dom.js";
import { grouped } from "./words.js";

/** @param {Timeline} timeline @param {State} state */
export function mountTransport(timeline, state) {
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
        // Nobody should blink and miss the failure or the first difference.
        if (state.round === timeline.last || state.round === timeline.landmark?.round) pause();
        else keepPlaying();
      },
      1000 / Number(speed.value),
    );
  }

  function toggle() {
    if (timer || play.disabled) return pause();
    if (state.round === timeline.last) state.go(timeline.first);
    play.textContent = "Pause";
    readout.ariaLive = "off";
    keepPlaying();
  }

  /** @param {number} round */
  function stopAt(round) {
    pause();
    state.go(round);
  }

  [slider.min, slider.max] = [String(timeline.first), String(timeline.last)];
  slider.disabled = play.disabled = timeline.first === timeline.last;
  if (timeline.last - timeline.first >= 100) speed.value = "20";
  readout.style.minWidth = `${Math.max(13, 10 + 2 * grouped(timeline.rounds).length)}ch`;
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
    if (
      target instanceof HTMLSelectElement &&
      !/^(ArrowLeft|ArrowRight|PageUp|PageDown|Escape)$/.test(key)
    )
      return;
    if (target instanceof HTMLButtonElement && key === " ") return;
    const stride = event.shiftKey ? 10 : 1;
    if (key === "ArrowLeft" || key === "PageUp") stopAt(state.round - stride);
    else if (key === "ArrowRight" || key === "PageDown") stopAt(state.round + stride);
    else if (key === "Home") stopAt(timeline.first);
    else if (key === "End") stopAt(timeline.last);
    else if (key === " ") toggle();
    else if (key === "Escape" && Object.values(state.choice).some(Number.isInteger))
      state.select({});
    else if (key === "Escape") state.restyle({ isPresenting: false });
    else if (key.toLowerCase() === "p") state.restyle({ isPresenting: !state.isPresenting });
    else if (key.toLowerCase() === "v" && timeline.landmark) {
      pause();
      state.select(timeline.landmark.choice, timeline.landmark.round);
    } else return;
    event.preventDefault();
  });

  state.watch(() => {
    const { round } = state;
    slider.value = String(round);
    // Not `disabled`, which would take the keyboard's focus away at either end.
    back.ariaDisabled = String(round === timeline.first);
    next.ariaDisabled = String(round === timeline.last);
    const now = round === 0 ? "Before the run" : `Round ${grouped(round)}`;
    fill(readout, [html("b", {}, [now]), round > 0 && ` of ${grouped(timeline.rounds)}`]);
  });
}
