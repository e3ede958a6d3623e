// Requests to the workbench's server.

import { h } from "../../reports/page/dom.js";

// The token leaves the address, where it could be seen or bookmarked. What is stored belongs to this port alone.
const printed = new URLSearchParams(location.search).get("token");
if (printed) {
  localStorage.setItem("token", printed);
  history.replaceState(null, "", `/${location.hash}`);
}

/** @type {Record<number, Phrase>} */
const REFUSALS = {
  0: [
    "pierfit does not answer. If its window was closed, start it again: nothing that was saved is lost.",
    "pierfit が応答しない。ウィンドウを閉じた場合は起動し直すこと。保存済みの内容は失われない。",
  ],
  401: [
    "pierfit was started again. Open the address that it printed.",
    "pierfit が再起動された。新しく表示されたアドレスを開くこと。",
  ],
  413: ["That is larger than the workbench takes (100 MB).", "受け付ける大きさ（100 MB）を超えている。"],
};

/** Why a request came to nothing. @type {(error: unknown) => Phrase[]} */
export function troublesOf(error) {
  if (error instanceof Error && Array.isArray(error.cause)) return error.cause;
  return [[`The page failed (${error}). Please report it.`, `ページの不具合が生じた（${error}）。報告すること。`]];
}

/** With a body it is a POST. @type {(path: string, body?: object) => Promise<Response>} */
async function request(path, body) {
  const isFile = body instanceof Blob;
  const response = await fetch(`/api/${path}`, {
    method: body ? "POST" : "GET",
    body: isFile ? body : JSON.stringify(body),
    headers: {
      Authorization: `Bearer ${localStorage.getItem("token")}`,
      "Content-Type": isFile ? "application/octet-stream" : "application/json",
      "Accept-Language": document.documentElement.lang,
    },
  }).catch(() => Response.error());
  if (response.ok) return response;
  const said = await response.json().catch(() => ({}));
  throw new Error(`${path}: ${response.status}`, {
    cause: said.troubles ?? [REFUSALS[response.status] ?? REFUSALS[0]],
  });
}

/** @type {(path: string, body?: object) => Promise<Packed>} */
export const ask = async (path, body) => (await request(path, body)).json();

/** @type {(body: object) => Promise<void>} */
export async function download(body) {
  const response = await request("download", body);
  const name = decodeURIComponent(response.headers.get("X-Name") ?? "");
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * For answers as one types. One request is out at a time and only the newest waits, and a reply is dropped if a newer
 * request was made meanwhile. `pane` is marked busy until it shows the answer to the last one.
 * @type {<A, R>(pane: Element, get: (asked: A) => Promise<R>, show: (reply: R, asked: A) => void,
 *   fail: (troubles: Phrase[]) => void) => (asked: A) => void}
 */
export function newestOnly(pane, get, show, fail) {
  /** @type {Parameters<typeof get>[]} */
  let waiting = [];
  async function work() {
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      try {
        const reply = await get(...next);
        if (!waiting.length) show(reply, ...next);
      } catch (error) {
        if (!waiting.length) fail(troublesOf(error));
      }
    }
    pane.removeAttribute("aria-busy");
  }
  return (asked) => {
    waiting = [[asked]];
    if (pane.hasAttribute("aria-busy")) return;
    pane.setAttribute("aria-busy", "true");
    work();
  };
}
