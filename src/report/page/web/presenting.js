// Presentation mode: the drawing fills the screen, and nothing gives away a later round.

/** @import { Timeline } from "./run.js" */
/** @import { State } from "./state.js" */
import { byId } from "./dom.js";

/**
 * Sets the classes by which `presenting.css` holds back what has not happened yet.
 * @param {Timeline} timeline @param {State} state
 * @param {number} [eventRound] That of the violation or of the first difference.
 */
export function mountPresenting(timeline, state, eventRound = timeline.last) {
  const toggle = byId("present", HTMLButtonElement);
  const { classList } = document.body;
  let wasPresenting = state.isPresenting;

  toggle.addEventListener("click", () => {
    state.restyle({ isPresenting: !state.isPresenting });
    // The space bar is for playing from here on.
    if (state.isPresenting) toggle.blur();
  });
  document.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) state.restyle({ isPresenting: false });
  });
  const magnify = () => {
    const factor = Math.max(1, Math.min(window.innerWidth / 700, window.innerHeight / 520));
    document.body.style.setProperty("--magnify", factor.toFixed(2));
  };
  window.addEventListener("resize", magnify);
  magnify();

  state.watch(() => {
    const { isPresenting, round } = state;
    classList.toggle("presenting", isPresenting);
    classList.toggle("before-end", round < timeline.last);
    classList.toggle("before-event", round < eventRound);
    toggle.ariaPressed = String(isPresenting);
    if (isPresenting === wasPresenting || !document.fullscreenEnabled) return;
    wasPresenting = isPresenting;
    // The browser may refuse, and the mode works in a window too.
    if (isPresenting) document.documentElement.requestFullscreen().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
  });
}
