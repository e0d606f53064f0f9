// The panel that tells of the selection.

/** @import { Card } from "./card.js" */
/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { byId, fill, html } from "./dom.js";
import { messageCard } from "./message-card.js";
import { roundCard } from "./round-card.js";
import { vertexCard } from "./vertex-card.js";

/**
 * The card of what is selected in a run, or of its round.
 * @param {Run} run @param {State} state
 */
export function selectionCard(run, state) {
  const { vertex, link } = state.choice;
  if (vertex !== undefined) return vertexCard(run, state, vertex);
  return link === undefined ? roundCard(run, state) : messageCard(run, state, link);
}

/** @param {Run} run It names the vertices. @param {State} state @param {() => Card} card */
export function mountInspector(run, state, card) {
  const element = byId("card", HTMLElement);
  const finder = byId("finder", HTMLSelectElement);
  const clear = byId("clear", HTMLButtonElement);
  let shownChoice = state.choice;

  fill(finder, [
    html("option", { value: "" }, ["Vertex…"]),
    ...run.vertices.map((_, value) => html("option", { value }, [run.name(value)])),
  ]);
  finder.addEventListener("change", () =>
    state.select(finder.value ? { vertex: Number(finder.value) } : {}),
  );
  clear.addEventListener("click", () => state.select({}));

  state.watch(() => {
    const { vertex, link } = state.choice;
    const { title, body } = card();
    // A button that is about to go must not take the keyboard's focus with it.
    if (element.contains(document.activeElement)) element.focus({ preventScroll: true });
    const scrolled = state.choice === shownChoice ? element.scrollTop : 0;
    byId("card-title", HTMLElement).textContent = title;
    fill(element, body).scrollTop = scrolled;
    finder.value = String(vertex ?? "");
    clear.ariaDisabled = String((vertex ?? link) === undefined);
    document.body.classList.toggle("selecting", (vertex ?? link) !== undefined);
    shownChoice = state.choice;
  });
}
