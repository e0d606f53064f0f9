// The text on a round's arrows, as full as there is room for.

/** @import { Arrows } from "./arrows.js" */
/** @import { Lettering } from "./lettering.js" */
/** @import { Message } from "./run.js" */
import { pathPoint } from "./arrows.js";
import { clamp, svg } from "./dom.js";
import { textWidth } from "./lettering.js";
import { OVER } from "./run.js";
import { lengthText, tone } from "./symbols.js";
import { counted } from "./words.js";

/** With more messages on the screen, only those that matter now have their length on them. */
const MOST_NUMBERED = 80;
/** Where words may stand: how far along their arrow, and how much farther from it. */
const WORD_PLACES = [0, 4, 8].flatMap((out) =>
  [0.5, 0.25, 0.75, 0, 1].map((share) => [share, out]),
);

/**
 * @param {Arrows} arrows @param {Lettering} lettering
 * @param {boolean} urgent Whether for the selected message and violations, or for the rest.
 */
export function arrowLabels(arrows, lettering, urgent) {
  const sent = arrows.visible.flatMap((link) => {
    const message = arrows.mail.get(link);
    return message ? { link, message, rank: arrows.rank(link) } : [];
  });
  const least = sent.length <= MOST_NUMBERED ? 0 : 1;
  return sent
    .filter(({ rank }) => (urgent ? rank >= 2 : rank >= least && rank < 2))
    .sort((a, b) => b.rank - a.rank || b.message.length - a.message.length)
    .slice(0, urgent ? MOST_NUMBERED / 4 : MOST_NUMBERED)
    .map(({ link, message, rank }) => {
      const isWordy = arrows.isWorded || rank === 3;
      const label =
        (isWordy && wordsLabel(arrows, lettering, link, message)) ||
        numberLabel(arrows, lettering, link, message);
      label?.setAttribute("data-link", String(link));
      label?.classList.add("letter", ...tone(message).split(" "));
      label?.classList.toggle("faint", arrows.fades && rank === 0);
      return label;
    });
}

/**
 * What a message says and how long it is, beside its arrow.
 * @param {Arrows} arrows @param {Lettering} lettering @param {number} link @param {Message} message
 */
function wordsLabel(arrows, lettering, link, { text, kind, length, grade }) {
  const lane = arrows.lane(link);
  const size = clamp(lane.length / 11, 12, 14.5);
  const bits = counted(length, "bit") + (grade === OVER ? "!" : "");
  const angle = Math.atan(lane.dy / (lane.dx || 1e-9));
  const aside = size / 2 + 3 + arrows.width(link, grade) / 2;
  // A lone value does without a name that is long or repeats the kind, so that all labels fit alike.
  const name = /^[^=]* ([^ =]+)=[^=]*$/.exec(text)?.[1];
  const isPadded = name && arrows.rank(link) < 2 && (name.length > 2 || kind.startsWith(name));
  const wordings = [text, text.replace(/ [^ =]+=/g, " "), kind]
    .slice(isPadded ? 1 : 0)
    .filter((words) => words && words.length < 60);
  for (const words of [...wordings.map((words) => `${words} · `), ""]) {
    const width = textWidth(words, size, 400) + textWidth(bits, size);
    const slack = lane.length - 8 - width;
    // Farther out, the words pass the text on the edge.
    for (const [share, out] of slack < 0 ? [] : WORD_PLACES) {
      const centre = lane.at(width / 2 + share * slack, aside + out);
      const box = { centre, width: width + 2, height: size - 1, angle };
      // What is selected is spelled out even over other edges.
      if (!lettering.claim(box, arrows.rank(link) === 3 ? undefined : lane.edge)) continue;
      const transform = `translate(${pathPoint(centre)}) rotate(${(angle * 180) / Math.PI})`;
      const attributes = { class: "words", "font-size": size, transform };
      return svg("text", attributes, [words, svg("tspan", {}, [bits])]);
    }
  }
  return null;
}

/**
 * A message's length, on its arrow and nearer to the sender.
 * @param {Arrows} arrows @param {Lettering} lettering @param {number} link @param {Message} message
 */
function numberLabel(arrows, lettering, link, message) {
  const [lane, text] = [arrows.lane(link), lengthText(message)];
  const [width, height] = [Math.max(14, textWidth(text, 10.5) + 6), 14];
  // It would hide so short an arrow.
  if (lane.length < 1.6 * width && arrows.rank(link) < 2) return null;
  const places = (arrows.isCrowded ? [0.6, 0.4, 0.8] : [0.3, 0.2, 0.4, 0.12]).map((share) =>
    lane.at(lane.length * share, arrows.isCrowded ? 0 : 2),
  );
  // The selected message has its length even if that must stand well away from its arrow.
  const asides = arrows.rank(link) === 3 ? [1, 2, 3] : [];
  places.push(
    ...asides.map((far) =>
      lane.at(lane.length / 2, far * (height + (Math.abs(lane.dy) * width) / 2)),
    ),
  );
  const centre = places.find((centre) => lettering.claim({ centre, width, height }));
  if (!centre) return null;
  return svg("g", { class: "number", transform: `translate(${pathPoint(centre)})` }, [
    svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: 4 }),
    svg("text", { y: 0.5 }, [text]),
  ]);
}
