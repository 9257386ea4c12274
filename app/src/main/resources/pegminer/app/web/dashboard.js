// Draws status.json. Strangers' text arrives in it, so everything goes in as text nodes, never as HTML.

const REFRESH_MS = 1500;
const BAND = 0.01;

const $ = (selector) => document.querySelector(selector);
const count = (n, digits = 0) => n.toLocaleString("en-US", { maximumFractionDigits: digits });
const price = (n) => n.toLocaleString("en-US", { maximumSignificantDigits: 6 });
const peg = (units) => `${count(units / 1e8, 2)} PEG`;
const percent = (share, digits) => `${(share * 100).toFixed(digits)}%`;
const maybe = (value, format) => (value === undefined ? "–" : format(value));

function rate(n) {
  if (n < 1e3) return `${count(n)} H/s`;
  return n < 1e6 ? `${count(n / 1e3, 1)} kH/s` : `${count(n / 1e6, 2)} MH/s`;
}

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

const wrapping = (...children) => element("td", "wraps", ...children);

function figures(section, pairs) {
  const items = pairs.map(([name, value]) => element("div", "", element("dt", "", name), element("dd", "", value)));
  section.querySelector("dl").replaceChildren(...items);
}

function table(section, headings, rows, whenEmpty) {
  const cell = (content) => (content instanceof HTMLTableCellElement ? content : element("td", "", content));
  const content = rows.length
    ? element("table", "",
        element("tr", "", ...headings.map((heading) => element("th", "", heading))),
        ...rows.map((row) => element("tr", "", ...row.map(cell))))
    : element("p", "muted", whenEmpty);
  const box = section.querySelector(".scroll");
  // Left alone when nothing has changed, so that a selection survives.
  if (!content.isEqualNode(box.firstChild)) box.replaceChildren(content);
}

function places(block) {
  if (!block.records.length) {
    return wrapping(element("span", "muted", block.withheld ? `dry run: ${block.withheld} not sent` : "none submitted"));
  }
  const marks = block.records
    .toSorted((a, b) => (a.place ?? 99) - (b.place ?? 99))
    .flatMap((record) => [element("b", record.outcome === "won" ? "good" : "bad", `${record.place ?? "×"}`), " "]);
  const losses = Map.groupBy(block.records.filter((record) => record.outcome !== "won"), (record) => record.why);
  return wrapping(...marks, ...[...losses].map(([why, lost]) => element("div", "muted", `${lost.length} lost: ${why}`)));
}

function health(kind, item) {
  const state = element("span", item.trouble ? "bad" : "good", item.trouble?.replace(`${item.name} `, "") ?? "ok");
  return [kind, wrapping(item.name), `${count(item.latency_ms)} ms`, wrapping(state)];
}

let chart;

function drawChart({ times, rates }) {
  const colour = (name) => () => getComputedStyle(document.body).getPropertyValue(name);
  const axis = { stroke: colour("--muted"), grid: { stroke: colour("--line"), width: 1 }, ticks: { show: false } };
  const clock = (seconds, step) =>
    new Date(seconds * 1000).toTimeString().slice(0, step < 60 ? 8 : 5);
  const size = { width: $("#chart").clientWidth, height: 190 };
  chart ??= new uPlot({
    ...size,
    legend: { show: false },
    cursor: { show: false },
    scales: { y: { range: (_chart, _least, most) => [0, most * 1.1 || 1] } },
    series: [{}, { stroke: colour("--accent"), fill: () => `${colour("--accent")()}22`, width: 2, points: { show: false } }],
    axes: [
      { ...axis, size: 28, space: 80, values: (_chart, ticks, _axis, _space, step) => ticks.map((tick) => clock(tick, step)) },
      { ...axis, size: 80, values: (_chart, ticks) => ticks.map(rate) },
    ],
  }, [[], []], $("#chart"));
  chart.setSize(size);
  chart.setData([times, rates]);
}

/** Each draws the section, and the key of the status, that it is named after. */
const panels = {
  clock(section, clock, status) {
    figures(section, [
      ["height", count(clock.height)],
      ["minute", `${clock.minute}`],
      ["ends in", `${count((1 - clock.minutes / 10) * clock.block_seconds)} s`],
      ["last block hashed", maybe(status.share_hashed, (share) => percent(share, 1))],
    ]);
    section.querySelector(".minutes").replaceChildren(...Array.from({ length: 10 }, (_, minute) => {
      const bar = element("i");
      bar.style.setProperty("--done", percent(Math.min(1, Math.max(0, clock.minutes - minute)), 0));
      return bar;
    }));
  },

  money(section, money) {
    figures(section, [
      ["won", peg(money.reward)],
      ["credits spent", count(money.spent)],
      ["for each credit", money.spent ? peg(money.reward / money.spent) : "–"],
      ["credits left", maybe(money.credits, count)],
    ]);
  },

  pool(section, pool) {
    figures(section, [
      ["pool", pool.address ?? "–"],
      ["job", pool.job ?? "–"],
      ...["accepted", "rejected", "stale"].map((outcome) => [outcome, count(pool[outcome])]),
    ]);
  },

  hashrate(section, hashrate, status) {
    const network = status.network_hashrate === undefined ? [] : [["network, estimated", rate(status.network_hashrate)]];
    figures(section, [["10 s", rate(hashrate["10s"])], ["60 s", rate(hashrate["60s"])], ["15 min", rate(hashrate["15m"])], ...network]);
    drawChart(hashrate);
  },

  workers(section, workers) {
    table(section, ["worker", "claimed", "proven by finds", "finds", "false finds"],
      workers.map((w) => [wrapping(w.name), rate(w.claimed), rate(w.proven), count(w.finds), element("span", w.false_finds ? "bad" : "", count(w.false_finds))]),
      "No worker has reported.");
  },

  blocks(section, blocks) {
    table(section, ["height", "hashrate", "reward", "our places"],
      blocks.map((block) => [count(block.height), rate(block.hashrate), peg(block.reward), places(block)]),
      "None of our blocks is graded yet.");
  },

  prices(section, prices) {
    const off = (p) => element("span", Math.abs(p.deviation) > BAND ? "bad" : "good", `${p.deviation > 0 ? "+" : ""}${percent(p.deviation, 2)}`);
    table(section, ["asset", "ours", "consensus", "off by", "source"],
      prices.toSorted((a, b) => Math.abs(b.deviation) - Math.abs(a.deviation))
        .map((p) => [p.asset, price(p.ours), price(p.consensus), off(p), p.source]),
      "There is no consensus to compare with yet.");
  },

  nodes(section, nodes, status) {
    table(section, ["kind", "name", "latency", "state"],
      [...nodes.map((node) => health("node", node)), ...status.sources.map((source) => health("source", source))]);
  },

  winners(section, winners) {
    table(section, ["place", "miner", "record"],
      winners.map((winner, i) => [`${i + 1}`, wrapping(winner.miner), winner.record]),
      "It has none.");
  },
};

function announce(phase, problem) {
  $("#phase").textContent = phase;
  $("#phase").className = `badge ${problem ? "bad" : "good"}`;
  $("#alert").textContent = problem ?? "";
  $("#alert").hidden = !problem;
  document.body.classList.toggle("stale", phase === "offline");
}

async function refresh() {
  let status;
  try {
    // Without a login that the page's own address may carry, which fetch refuses.
    const url = new URL("status.json", location.origin + location.pathname);
    status = await (await fetch(url, { signal: AbortSignal.timeout(5000) })).json();
  } catch {
    announce("offline", "The miner does not answer. These figures are the last that it gave.");
  }
  setTimeout(refresh, REFRESH_MS);
  if (status) {
    $("#title").textContent = status.title;
    const phase = status.price_loss && !status.obstacle ? "losing on price" : status.phase;
    announce(status.stall ? "stalled" : phase, status.stall ?? status.obstacle ?? status.price_loss);
    for (const [name, draw] of Object.entries(panels)) {
      const section = $(`#${name}`);
      section.hidden = !(name in status);
      if (!section.hidden) draw(section, status[name], status);
    }
  }
}

refresh();
