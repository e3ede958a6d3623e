// Starts a report on its own source: compressed blocks within the page, which are opened as they are needed.

import { start } from "./app.js";
import { banner, elementOf, replace } from "./dom.js";
import { unpackPier, unpackStudy, unpackVolume } from "./unpack.js";

const MOST_OPEN = 6;

async function inflate(/** @type {string} */ id) {
  const text = atob(elementOf(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/** @returns {Promise<Source>} */
async function embeddedSource() {
  const head = await inflate("head");
  const [study, opened] = [unpackStudy(head), new Map()];
  /** @type {(kind: string, index: number) => Promise<unknown>} */
  function block(kind, index) {
    const id = `${kind}-${Math.floor(index / head.block)}`;
    if (!opened.has(id)) opened.set(id, inflate(id));
    if (opened.size > MOST_OPEN) opened.delete(opened.keys().next().value);
    return opened.get(id);
  }
  return {
    study: async () => study,
    async pier(id) {
      const row = study.rows.find((one) => one.id === id);
      if (!row) throw new Error(`There is no pier ${id}.`);
      const { index, swept } = row;
      return unpackPier(head, row, ...(await Promise.all([block("piers", index), swept && block("spaces", index)])));
    },
    async document(bridge = "") {
      const index = head.documents.indexOf(bridge);
      return index < 0 ? undefined : unpackVolume(await block("documents", index), index % head.block);
    },
  };
}

embeddedSource().then(start, (error) => {
  const en = `This file cannot be opened (${error.message}). It needs a browser from 2023 or later.`;
  const ja = `このファイルを開けません（${error.message}）。2023年以降のブラウザが必要です。`;
  replace(elementOf("view"), banner("alert", "unopened", [en, ja]));
});
