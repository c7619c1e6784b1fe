// The scene as the fragment of the page's address, such as #round=3&vertex=Valjean.

/**
 * Returns the fragment, without its "#", that opens on a scene. What is as usual is left out.
 * @param {import("./scene.js").Scene} scene
 */
export function linkTo(scene) {
  const { run, data, camera } = scene;
  const link = new URLSearchParams();
  if (run.position < run.end) link.set("round", String(run.round));
  if (scene.selected !== data.selected) link.set("vertex", data.names[scene.selected] ?? "");
  if (scene.explained >= 0) {
    const { name, value } = scene.causes[scene.explained];
    link.set("why", name);
    if (scene.causes.filter((cause) => cause.name === name).length > 1) link.set("value", value);
  }
  if (scene.column !== data.shown) link.set("show", scene.colorings.find(({ column }) => column === scene.column)?.name ?? "");
  if (camera.layout !== data.layouts[data.layout]) link.set("layout", camera.layout.name);
  const layers = scene.offered.filter((layer) => scene.layers.has(layer)).join(" ");
  if (layers !== scene.usual.join(" ")) link.set("with", layers);
  for (const v of scene.lines) link.append("line", data.names[v]);
  return link.toString();
}

/**
 * Sets a scene from a fragment, and returns a sentence for each part that it could not follow.
 * @param {import("./scene.js").Scene} scene
 * @param {string} fragment
 */
export function followLink(scene, fragment) {
  const { run, data, camera } = scene;
  const link = new URLSearchParams(fragment);
  /** @type {string[]} */
  const complaints = [];
  /**
   * @param {string} what
   * @param {string | null} name
   * @param {string[]} names
   * @param {number} usual
   */
  const find = (what, name, names, usual) => {
    if (name === null) return usual;
    if (name && !names.includes(name)) complaints.push(`The link names the ${what} “${name}”, which is not on this page.`);
    return names.indexOf(name);
  };
  const vertices = data.names.slice(0, run.order);
  scene.selected = find("vertex", link.get("vertex"), vertices, data.selected);
  scene.explained = find("output", link.get("why"), scene.causes.map((cause) => cause.name), -1);
  if (link.has("value")) scene.explained = scene.causes.findIndex((cause) => cause.name === link.get("why") && cause.value === link.get("value"));
  const coloring = find("output", link.get("show"), scene.colorings.map(({ name }) => name), -1);
  scene.column = link.has("show") ? (scene.colorings[coloring]?.column ?? -1) : data.shown;
  scene.lines = [...new Set(link.getAll("line"))].map((name) => find("vertex", name, vertices, -1)).filter((v) => v >= 0);
  scene.layers = new Set(link.get("with")?.split(" ") ?? scene.usual);
  const layout = find("layout", link.get("layout"), data.layouts.map(({ name }) => name), data.layout);
  camera.arrange(data.layouts[layout] ?? data.layouts[data.layout]);

  const round = link.get("round") ?? "";
  scene.seek(/^\d+$/.test(round) ? run.positionOf(Number(round)) : run.end);
  const shown = run.position < run.end ? `round ${run.round}` : "the end";
  if (round && Number(round) !== run.round) complaints.push(`Nothing happens in round “${round}” on this page, so the link opens on ${shown}.`);
  return complaints;
}
