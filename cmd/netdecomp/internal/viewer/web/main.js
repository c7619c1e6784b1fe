// Joins the parts.

import { watchPointer } from "./canvas.js";
import { connectChoices, connectKeys, showChoices } from "./controls.js";
import { byId, loadData } from "./data.js";
import { showFailures, showScenario } from "./faults.js";
import { showFacts, showNotices } from "./inspector.js";
import { followLink } from "./link.js";
import { adoptColors } from "./pen.js";
import { Player } from "./player.js";
import { Scene } from "./scene.js";

async function start() {
  const data = await loadData();
  adoptColors(data.colors);
  const scene = new Scene(data, byId("picture", HTMLElement));
  const player = new Player(scene);
  showFacts(data);
  showFailures(player);
  showScenario(player);
  connectKeys(player);
  connectChoices(player);
  watchPointer(byId("traffic", HTMLCanvasElement), scene.camera, () => player.redraw(), (v, shifted) => {
    if (!shifted) player.select(v);
    else if (v >= 0) player.toggleLine(v);
  });
  new ResizeObserver(() => {
    scene.camera.fit();
    player.timeline.draw();
    player.redraw();
  }).observe(scene.camera.box);

  const follow = () => {
    showNotices([...data.notices, ...followLink(scene, location.hash.slice(1))]);
    showChoices(scene);
    player.stopAt(scene.run.position);
  };
  addEventListener("hashchange", follow);
  follow();
  if (location.hash !== "" || data.failures.length === 0) return;
  if (scene.small) player.toggleDiagram();
  player.showFailure(0);
  if (data.selected >= 0) player.select(data.selected);
}

start().catch((error) => (byId("facts", HTMLElement).textContent = `The page could not be shown: ${error}`));
