// The keyboard, the buttons and the menus.

import { byId, element } from "./data.js";

/** @param {import("./player.js").Player} player */
export function connectKeys(player) {
  const { run, camera } = player.scene;
  const name = byId("name", HTMLInputElement);
  /** @type {Record<string, () => void>} */
  const keys = {
    " ": () => player.setPlaying(!player.playing),
    ArrowLeft: () => player.stopAt(run.position - 1),
    ArrowRight: () => player.stopAt(run.position + 1),
    "[": () => player.stopAt(run.stageStart(-1)),
    "]": () => player.stopAt(run.stageStart(1)),
    Home: () => player.stopAt(0),
    End: () => player.stopAt(run.end),
    "+": () => camera.zoom(1.5),
    "=": () => camera.zoom(1.5),
    "-": () => camera.zoom(1 / 1.5),
    0: () => camera.fit(),
    ShiftArrowLeft: () => camera.move(80, 0),
    ShiftArrowRight: () => camera.move(-80, 0),
    ShiftArrowUp: () => camera.move(0, 80),
    ShiftArrowDown: () => camera.move(0, -80),
    "/": () => name.select(),
    d: () => player.toggleDiagram(),
    D: () => player.toggleDiagram(),
    Escape: () => player.select(-1),
  };
  /** @param {() => void} action */
  const perform = (action) => {
    action();
    player.redraw();
  };
  document.addEventListener("keydown", (event) => {
    const action = (event.shiftKey && keys[`Shift${event.key}`]) || keys[event.key];
    const typing = event.target === name || event.target instanceof HTMLSelectElement;
    const pressable = event.target instanceof Element && event.target.matches("button, input, summary");
    if (typing && event.key === "Escape") name.blur();
    if (!action || typing || event.ctrlKey || event.metaKey || (event.key === " " && pressable)) return;
    event.preventDefault();
    perform(action);
  });
  for (const [id, key] of Object.entries({ play: " ", back: "ArrowLeft", forward: "ArrowRight", closer: "+", further: "-", fit: "0", diagram: "d" })) {
    byId(id, HTMLElement).addEventListener("click", () => perform(keys[key]));
  }
  name.addEventListener("input", () => name.setCustomValidity(""));
  byId("search", HTMLElement).addEventListener("submit", (event) => {
    event.preventDefault();
    player.find(name);
  });
}

/** @param {import("./player.js").Player} player */
export function connectChoices(player) {
  const { scene } = player;
  const { data, camera } = scene;
  const column = byId("column", HTMLSelectElement);
  /** @param {boolean} variables */
  const optionsOf = (variables) => scene.colorings.filter((c) => c.variable === variables).map((c) => new Option(c.name, String(c.column)));
  column.append(...optionsOf(false), new Option("nothing", "-1"));
  if (optionsOf(true).length > 0) column.append(Object.assign(element("optgroup", ...optionsOf(true)), { label: "Variables" }));
  column.addEventListener("change", () => {
    scene.column = Number(column.value);
    player.update();
  });
  const layout = byId("layout", HTMLSelectElement);
  layout.append(...data.layouts.map(({ name }) => new Option(name, name)));
  layout.addEventListener("change", () => {
    camera.arrange(data.layouts[layout.selectedIndex]);
    player.update();
  });
  for (const layer of scene.offered) {
    const box = Object.assign(element("input"), { type: "checkbox", id: `with-${layer}` });
    box.addEventListener("change", () => {
      if (!scene.layers.delete(layer)) scene.layers.add(layer);
      player.update();
    });
    byId("layers", HTMLElement).append(element("label", box, layer));
  }
}

/**
 * Sets the controls to a scene's choices.
 * @param {import("./scene.js").Scene} scene
 */
export function showChoices(scene) {
  byId("column", HTMLSelectElement).value = String(scene.column);
  byId("layout", HTMLSelectElement).value = scene.camera.layout.name;
  for (const layer of scene.offered) byId(`with-${layer}`, HTMLInputElement).checked = scene.layers.has(layer);
}
