// The pages of one block, record, miner or asset, at addresses such as #/block/812.

import { $, axis, colour, count, deviation, element, figures, link, load, maybe, peg, price, table, wrapping } from "./elements.js";

const facts = (pairs) => element("dl", "facts", ...figures(pairs));
const outcome = (record) => element("span", record.outcome === "won" ? "good" : "muted", record.outcome.replace("_", " "));
const payout = (record) => (record.payout ? peg(record.payout) : "–");
const shortHash = (record) => link("record", record.hash, record.hash.slice(0, 16));

function priceChart(points, width) {
  const box = element("div", "chart");
  const column = (name) => points.map((point) => point[name]);
  const series = (label, name, dash) => ({ label, stroke: colour(name), width: 2, dash, value: (_chart, n) => maybe(n, price) });
  new uPlot({
    width,
    height: 260,
    scales: { x: { time: false } },
    series: [{ label: "block" }, series("consensus", "--muted", [6, 4]), series("ours", "--accent")],
    axes: [{ ...axis, size: 28, incrs: [1, 2, 5, 10, 20, 50, 100] }, { ...axis, size: 90, values: (_chart, ticks) => ticks.map(price) }],
  }, [column("height"), column("consensus"), column("ours")], box);
  return box;
}

/** Each gives a title, and then what goes under it. */
const pages = {
  block: (block) => [
    `Block ${count(block.height)}`,
    facts([
      ["entries", count(block.entries)],
      ["valid records", count(block.valid)],
      ["before", link("block", block.height - 1, count(block.height - 1))],
      ["after", link("block", block.height + 1, count(block.height + 1))],
    ]),
    table(["place", "outcome", "record", "miner", "difficulty", "reward"],
      block.records.map((r) => [maybe(r.place, count), outcome(r), shortHash(r), wrapping(link("miner", r.address, r.miner), r.ours ? " (ours)" : ""), r.difficulty, payout(r)]),
      "It has no valid records."),
  ],

  record: (record) => [
    "Record",
    facts([
      ["entry hash", record.hash],
      ["block", link("block", record.height, count(record.height))],
      ["outcome", record.why],
      ["place", maybe(record.place, count)],
      ["reward", payout(record)],
      ["difficulty", record.difficulty ?? "–"],
      ["miner id", maybe(record.miner, (id) => link("miner", id))],
      ["payout address", maybe(record.address, (address) => link("miner", address))],
    ]),
    table(["asset", "price", "consensus", "off by"],
      record.prices.map((p) => [link("asset", p.asset), price(p.price), maybe(p.consensus, price), maybe(p.consensus, (c) => deviation(p.price / c - 1))]),
      "Only valid records are stored with their prices."),
  ],

  miner: (miner) => [
    `Miner ${miner.miner}`,
    facts([
      ["blocks", `${count(miner.from)} to ${count(miner.to)}`],
      ["records", count(miner.submissions)],
      ["won", count(miner.won)],
      ["reward", peg(miner.reward)],
    ]),
    table(["block", "place", "outcome", "record", "id", "reward"],
      miner.records.map((r) => [link("block", r.height, count(r.height)), maybe(r.place, count), outcome(r), shortHash(r), wrapping(r.miner), payout(r)]),
      "It has no records in these blocks."),
  ],

  asset: (asset) => [
    `${asset.asset} in US dollars`,
    priceChart(asset.points, $("#page").clientWidth),
    table(["block", "ours", "consensus", "off by"],
      asset.points.toReversed().map((p) => [
        link("block", p.height, count(p.height)), maybe(p.ours, price), maybe(p.consensus, price),
        p.ours && p.consensus ? deviation(p.ours / p.consensus - 1) : "–",
      ]),
      "No block is stored yet."),
  ],
};

async function show() {
  const address = location.hash;
  const [, kind, id] = address.match(/^#\/(block|record|miner|asset)\/([^/?#]+)$/) ?? [];
  $("#overview").hidden = Boolean(kind);
  $("#explorer").hidden = !kind;
  if (!kind) return;
  let title, content;
  try {
    const reply = await load(`explorer/${kind}/${id}`);
    [title, ...content] = reply.ok ? pages[kind](await reply.json()) : ["Not found", `This ${kind} is not among the stored blocks.`];
  } catch {
    [title, ...content] = ["No answer", "The miner does not answer."];
  }
  if (address === location.hash) {
    $("#page").replaceChildren(element("h2", "", title), ...content);
    scrollTo(0, 0);
  }
}

addEventListener("hashchange", show);
show();
