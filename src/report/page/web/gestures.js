// Zooming and panning the drawing, and telling a click from a drag.

/** @import { Camera, Spot } from "./camera.js" */
import { distance } from "./camera.js";
import { byId } from "./dom.js";

/**
 * @param {SVGSVGElement} element
 * @param {Camera} camera
 * @param {object} on
 * @param {() => void} on.move Called when the camera has moved.
 * @param {(spot: Spot, target: EventTarget | null) => void} on.click
 * @param {(spot: Spot | null, target: EventTarget | null) => void} on.hover
 */
export function listenForGestures(element, camera, on) {
  /** Where the pointer was last, while it is down. @type {Spot | null} */
  let grip = null;
  let isDragging = false;

  /** @param {MouseEvent} event */
  function spotOf(event) {
    const box = element.getBoundingClientRect();
    const shrink = camera.width / box.width;
    return { x: (event.clientX - box.left) * shrink, y: (event.clientY - box.top) * shrink };
  }

  element.addEventListener("pointerdown", (event) => {
    [grip, isDragging] = [event.button === 0 ? spotOf(event) : null, false];
  });
  element.addEventListener("pointermove", (event) => {
    const spot = spotOf(event);
    if (!grip || event.buttons !== 1) return on.hover(spot, event.target);
    if (!isDragging && distance(spot, grip) < 5) return;
    element.setPointerCapture(event.pointerId);
    camera.panBy(spot.x - grip.x, spot.y - grip.y);
    [grip, isDragging] = [spot, true];
    on.move();
  });
  element.addEventListener("pointerup", (event) => {
    if (grip && !isDragging) on.click(spotOf(event), event.target);
    grip = null;
  });
  element.addEventListener("pointerleave", () => on.hover(null, null));
  element.addEventListener(
    "wheel",
    (event) => {
      // On a page that scrolls, the plain wheel is for that.
      if (!event.ctrlKey && document.documentElement.scrollHeight > window.innerHeight + 1) return;
      event.preventDefault();
      const steps = -Math.sign(event.deltaY) * Math.min(0.4, Math.abs(event.deltaY) / 60);
      camera.zoomBy(2 ** steps, spotOf(event));
      on.move();
    },
    { passive: false },
  );
}

/** @param {(factor: number) => void} zoom Called for the buttons and keys that zoom. */
export function listenForZoom(zoom) {
  const controls = [
    { id: "zoom-in", keys: ["+", "="], factor: 1.6 },
    { id: "zoom-out", keys: ["-"], factor: 1 / 1.6 },
    { id: "zoom-fit", keys: ["0"], factor: 0 },
  ];
  for (const { id, keys, factor } of controls) {
    byId(id, HTMLButtonElement).addEventListener("click", () => zoom(factor));
    document.addEventListener("keydown", ({ key, target, ctrlKey, metaKey }) => {
      const isOurs = !ctrlKey && !metaKey && !(target instanceof HTMLSelectElement);
      if (isOurs && keys.includes(key)) zoom(factor);
    });
  }
}
