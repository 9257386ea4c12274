// Draws status.json.

import "./explorer.js";
import * as elements from "./elements.js";

const { $, axis, colour, count, deviation, element, fill, link, load, maybe, peg, percent, price, wrapping } = elements;

const REFRESH_MS = 1500;

const figures = (section, pairs) => fill(section.querySelector("dl"), ...elements.figures(pairs));
const table = (section, ...content) => fill(section.querySelector(".scroll"), elements.table(...content));

function rate(n) {
  if (n < 1e3) return `${count(n)} H/s`;
  return n < 1e6 ? `${count(n / 1e3, 1)} kH/s` : `${count(n / 1e6, 2)} MH/s`;
}

function places(block) {
  if (!block.records.length) {
    return wrapping(element("span", "muted", block.withheld ? `dry run: ${block.withheld} not sent` : "none submitted"));
  }
  const marks = block.records
    .toSorted((a, b) => (a.place ?? 99) - (b.place ?? 99))
    .flatMap((record) => [link("record", record.hash, `${record.place ?? "×"}`, record.outcome === "won" ? "good" : "bad"), " "]);
  const losses = Map.groupBy(block.records.filter((record) => record.outcome !== "won"), (record) => record.outcome);
  return wrapping(...marks, ...[...losses].map(([, lost]) => element("div", "muted", `${lost.length} lost: ${lost[0].why}`)));
}

function health(kind, item) {
  const state = element("span", item.trouble ? "bad" : "good", item.trouble?.replace(`${item.name} `, "") ?? "ok");
  return [kind, wrapping(item.name), `${count(item.latency_ms)} ms`, wrapping(state)];
}

let chart;

function drawChart({ times, rates }) {
  const clock = (seconds, step) =>
    new Date(seconds * 1000).toTimeString().slice(0, step < 60 ? 8 : 5);
  if (!$("#chart").clientWidth) return;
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
      ...(money.top_ups === "0" ? [] : [["top-ups", `${money.top_ups} FCT`]]),
    ]);
  },

  holdings(section, holdings, status) {
    section.classList.toggle("wide", !status.staking);
    table(section, ["token", "amount", "worth"], holdings.tokens.map((token) =>
      [token.ticker, token.amount.replace(/^\d+/, (whole) => count(BigInt(whole))), maybe(token.usd, (usd) => `$${count(usd, 2)}`)]));
    section.querySelector("p").textContent = `At the payout and staking addresses, as of block ${count(holdings.height)}.`;
  },
  staking(section, staking) {
    figures(section, [
      ["won", peg(staking.reward)],
      ["records won", `${count(staking.won)} of ${count(staking.records)}`],
      ["keys that may stake", `${staking.eligible} of ${staking.keys}`],
    ]);
    section.querySelector("p").textContent = staking.latest ?? "None of our staking records is graded yet.";
  },
  pool(section, pool) {
    figures(section, [
      ["pool", pool.address ?? "–"],
      ["job", pool.job ?? "–"],
      ...["accepted", "rejected", "stale"].map((outcome) => [outcome, count(pool[outcome])]),
    ]);
  },

  hashrate(section, hashrate, status) {
    const network = status.network_hashrate === undefined ? [] : [["network, estimated", rate(Math.max(status.network_hashrate, hashrate["10s"]))]];
    figures(section, [["10 s", rate(hashrate["10s"])], ["60 s", rate(hashrate["60s"])], ["15 min", rate(hashrate["15m"])], ...network]);
    drawChart(hashrate);
  },

  workers(section, workers) {
    table(section, ["worker", "claimed", "proven by finds", "finds", "false finds", "last report"],
      workers.map((w) => [wrapping(w.name), rate(w.claimed), rate(w.proven), count(w.finds), element("span", w.false_finds ? "bad" : "", count(w.false_finds)), `${w.last_report} ago`]),
      "No worker has reported.");
  },

  blocks(section, blocks) {
    table(section, ["height", "hashrate", "reward", "our places"],
      blocks.map((block) => [link("block", block.height, count(block.height)), rate(block.hashrate), peg(block.reward), places(block)]),
      "None of our blocks is graded yet.");
  },

  prices(section, prices) {
    table(section, ["asset", "ours", "consensus", "off by", "source"],
      prices.toSorted((a, b) => Math.abs(b.deviation) - Math.abs(a.deviation))
        .map((p) => [link("asset", p.asset), price(p.ours), price(p.consensus), deviation(p.deviation), p.source]),
      "There is no consensus to compare with yet.");
  },

  nodes(section, nodes, status) {
    table(section, ["kind", "name", "latency", "state"],
      [...nodes.map((node) => health("node", node)), ...status.sources.map((source) => health("source", source))]);
  },

  winners(section, winners) {
    table(section, ["place", "miner", "record"],
      winners.map((winner, i) => [`${i + 1}`, wrapping(link("miner", winner.address, winner.miner)), link("record", winner.record)]),
      "It has none.");
  },

  about(section, about) {
    const payout = about.payout ? [["payout address", link("miner", about.payout)]] : [];
    figures(section, [...payout, ["version", about.version], ["up for", about.uptime]]);
  },

  events(section, events) {
    table(section, ["time", "event"],
      events.map((event) => [new Date(event.at).toTimeString().slice(0, 8), wrapping(element("span", event.trouble ? "bad" : "", event.text))]),
      "Nothing has happened yet.");
  },
};

function announce(phase, problems) {
  const tone = problems.length ? "bad" : "good";
  $("#phase").textContent = phase;
  $("#phase").className = `badge ${tone}`;
  $("#verdict").className = tone;
  const lines = problems.map(({ what, cure }) => element("p", "", element("b", "", what), cure ? `; ${cure}` : ""));
  fill($("#verdict"), ...(lines.length ? lines : [element("p", "", element("b", "", "All is well."))]));
  document.body.classList.toggle("stale", phase === "offline");
}

async function refresh() {
  let status;
  try {
    status = await (await load("status.json")).json();
  } catch {
    announce("offline", [{ what: "The miner does not answer", cure: "these figures are the last that it gave" }]);
  }
  setTimeout(refresh, REFRESH_MS);
  if (status) {
    $("#title").textContent = status.title;
    announce(status.phase, status.problems);
    for (const [name, draw] of Object.entries(panels)) {
      const section = $(`#${name}`);
      section.hidden = !(name in status);
      if (!section.hidden) draw(section, status[name], status);
    }
  }
}

refresh();
