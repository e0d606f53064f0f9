// The tabs of the side panel.

import { byId } from "../../../src/report/page/web/dom.js";

const tabs = [...byId("tabs", HTMLElement).querySelectorAll("button")];

/** @param {string} name */
export function openTab(name) {
  document.body.dataset.tab = name;
  for (const tab of tabs) {
    tab.ariaSelected = String(tab.value === name);
    byId(`${tab.value}-panel`, HTMLElement).hidden = tab.value !== name;
  }
}

export function startTabs() {
  for (const tab of tabs) tab.addEventListener("click", () => openTab(tab.value));
}
