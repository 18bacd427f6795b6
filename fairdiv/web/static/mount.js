// A stage inside the app: loads the libraries once, and remembers the player's step in this tab.
const RECENT = 20;
// Scenes whose ids start alike, as in "name:…", share their step, so that a slider does not rewind.
const series = (id) => id.split(":")[0];
const settings = new Map(); // of each page's last player, for when the visitor comes back

export async function create(host, channel) {
  const { library } = channel;
  library("vis");
  const { Stage } = await import(channel.address("views", "stage.js"));
  let shown = {};
  const moved = (step) => remember(series(shown.id), step);
  const page = location.pathname;
  const stage = new Stage(host, { library, emit: channel.emit, moved, settings: settings.get(page) });

  async function update({ id, scene, height, link, handled }) {
    stage.root.style.setProperty("--fd-height", height);
    stage.restyle();
    // While edits are on their way, the canvas is ahead of this scene.
    if (stage.figure?.editor && (channel.pending.length || stage.figure.editor.busy)) return;
    const redraw = stage.figure?.editor && handled !== shown.handled; // undoes a refused edit
    if (id === shown.id && link === shown.link && !redraw) return;
    shown = { id, link, handled };
    const parsed = JSON.parse(scene);
    await stage.show(parsed, parsed.frames.length > 1 ? startingStep(id, link) : "0");
    stage.root.dataset.scene = id;
  }

  function destroy() {
    if (stage.player) settings.set(page, stage.player.settings);
    stage.destroy();
  }
  return { update, destroy };
}

// A link's step goes to the first player shown after it is opened.
function startingStep(id, link) {
  const saved = recall();
  if (!link || saved.get("link") === link) return saved.get(series(id)) ?? "0";
  remember("link", link);
  return link.split(":")[1];
}

// The step of each recent scene, by its id; and the last link whose step was taken.
function recall() {
  try {
    return new Map(JSON.parse(sessionStorage.getItem("fairdiv.steps") ?? "[]"));
  } catch {
    return new Map(); // storage is blocked
  }
}

function remember(key, value) {
  const others = [...recall()].filter(([name]) => name !== key);
  const kept = others.filter(([name], i) => name === "link" || i >= others.length - RECENT);
  try {
    sessionStorage.setItem("fairdiv.steps", JSON.stringify([...kept, [key, value]]));
  } catch {
    // Storage is full; keeper.js has said so.
  }
}
