// The heat map as a table of numbers. Only the cells in sight exist, so its size costs nothing.

/** @import { Run } from "./run.js" */
/** @import { State } from "./state.js" */
import { byId, clamp, classes, fill, html } from "./dom.js";
import { textWidth } from "./lettering.js";
import { lengthText, tone } from "./symbols.js";

const ROW_HEIGHT = 22;
/** So many rows and columns exist beyond each edge of the panel, for smooth scrolling. */
const SPARE_CELLS = 4;

export class HeatTable {
  element = byId("heat", HTMLElement);
  #run;
  #state;
  #first;
  #rounds;
  #nameWidth;
  #cellWidth = 1;
  /** The link of each row. @type {number[]} */
  rows = [];

  /** @param {Run} run @param {State} state */
  constructor(run, state) {
    this.#run = run;
    this.#state = state;
    this.#first = Math.max(1, run.first);
    this.#rounds = run.last - this.#first + 1;
    const widest = Math.max(0, ...run.edges.map((link) => textWidth(run.linkName(link, 10), 12)));
    this.#nameWidth = Math.max(64, Math.ceil(widest + 22));
    this.element.addEventListener("scroll", () => this.draw());
    this.element.addEventListener("click", ({ target }) => {
      const cell = target instanceof Element && target.closest("[data-link], [data-round]");
      if (!(cell instanceof HTMLElement)) return;
      const { link, round } = cell.dataset;
      state.select(link ? { link: Number(link) } : state.choice, Number(round ?? state.round));
    });
  }

  /**
   * Scrolls the present round into sight, and a row too if one is given.
   * @param {number} row
   */
  reveal(row) {
    const { element } = this;
    this.draw();
    const left = (this.#state.round - this.#first) * this.#cellWidth;
    const across = element.clientWidth - this.#nameWidth - this.#cellWidth;
    if (left < element.scrollLeft || left > element.scrollLeft + across) {
      element.scrollLeft = left - Math.floor(across / 2 / this.#cellWidth) * this.#cellWidth;
    }
    const [top, down] = [row * ROW_HEIGHT, element.clientHeight - 2 * ROW_HEIGHT];
    if (row >= 0 && (top < element.scrollTop || top > element.scrollTop + down)) {
      element.scrollTop = top - Math.floor(down / 2 / ROW_HEIGHT) * ROW_HEIGHT;
    }
    this.draw();
  }

  /** A row with a message in this round if none is in sight, else -1. */
  rowOfActivity() {
    const [{ scrollTop, clientHeight }, mail] = [this.element, this.#run.mail(this.#state.round)];
    const first = Math.ceil(scrollTop / ROW_HEIGHT);
    const inSight = this.rows.slice(first, (scrollTop + clientHeight) / ROW_HEIGHT - 1);
    const isActive = (/** @type {number} */ link) => mail.has(link);
    return inSight.some(isActive) ? -1 : this.rows.findIndex(isActive);
  }

  draw() {
    const [run, state, { element, rows }] = [this.#run, this.#state, this];
    if (rows.length === 0 || this.#rounds === 0) {
      fill(element, [html("p", { class: "nothing" }, ["No message crossed an edge."])]);
      return;
    }
    const { maxBits, violations } = run.heading;
    const digits = Math.max(
      String(maxBits).length + Number(violations > 0),
      String(run.last).length,
    );
    const shared = Math.floor((element.clientWidth - this.#nameWidth - 8) / this.#rounds);
    const width = (this.#cellWidth = clamp(shared, 7 + 7 * Math.max(2, digits), 64));
    const columns = cellsInSight(element.scrollLeft, element.clientWidth, width, this.#rounds);
    const rounds = columns.map((column) => this.#first + column);
    /** @param {number} round */
    const placed = (round) => ({
      style: `left:${this.#nameWidth + (round - this.#first) * width}px`,
      "aria-colindex": round - this.#first + 2,
      "data-round": round,
    });

    const head = html("div", { class: "row head", role: "row", "aria-rowindex": 1 }, [
      html("div", { class: "edge", role: "columnheader" }, ["round"]),
      ...rounds.map((round) => {
        const style = classes("cell", round === state.round && "now");
        return html("div", { class: style, role: "columnheader", ...placed(round) }, [
          String(round),
        ]);
      }),
    ]);
    const body = cellsInSight(element.scrollTop, element.clientHeight, ROW_HEIGHT, rows.length).map(
      (row) => {
        const link = rows[row];
        const isChosen = link === state.choice.link;
        const cells = rounds.map((round) => {
          const message = run.mail(round).get(link);
          const isSelected = isChosen && round === state.round;
          const attributes = {
            class: classes(
              "cell",
              message ? tone(message) : "silent",
              round === state.round && "now",
            ),
            id: isSelected ? "chosen-cell" : undefined,
            role: "gridcell",
            "aria-selected": String(isSelected),
            "data-link": link,
            ...placed(round),
          };
          return html("div", attributes, [message ? lengthText(message) : ""]);
        });
        const { from, to } = run.links[link];
        const isLit = isChosen || from === state.choice.vertex || to === state.choice.vertex;
        const name = {
          class: "edge",
          role: "rowheader",
          "data-link": link,
          title: run.linkName(link),
        };
        const attributes = {
          class: classes("row", isLit && "lit"),
          role: "row",
          "aria-rowindex": row + 2,
          style: `top:${(row + 1) * ROW_HEIGHT}px`,
        };
        return html("div", attributes, [html("div", name, [run.linkName(link, 10)]), ...cells]);
      },
    );

    const style =
      `width:${this.#nameWidth + this.#rounds * width + 4}px;height:${(rows.length + 1) * ROW_HEIGHT + 4}px;` +
      `--name:${this.#nameWidth}px;--cell:${width}px;--row:${ROW_HEIGHT}px`;
    // The sheet stays, as the scroll position would go with it.
    const sheet =
      element.firstElementChild ?? element.appendChild(html("div", { role: "rowgroup" }));
    sheet.setAttribute("style", style);
    fill(sheet, [head, ...body]);
    element.ariaRowCount = String(rows.length + 1);
    element.ariaColCount = String(this.#rounds + 1);
    element.setAttribute("aria-activedescendant", sheet.querySelector("#chosen-cell")?.id ?? "");
  }
}

/**
 * The places of the cells that a scrolled panel shows along one axis.
 * @param {number} scrolled @param {number} extent @param {number} size @param {number} count
 */
function cellsInSight(scrolled, extent, size, count) {
  const first = Math.max(0, Math.floor(scrolled / size) - SPARE_CELLS);
  const end = Math.min(count, Math.ceil((scrolled + extent) / size) + SPARE_CELLS);
  return Array.from({ length: end - first }, (_, index) => first + index);
}
