// Shows the view that the address names: #/piers, #/pier/ID/METHOD, #/sheet/ID/METHOD, #/sheets, #/section/N, #/study.

const addressOf = (...parts) =>
  `#/${parts
    .filter((part) => part != null)
    .map(encodeURIComponent)
    .join("/")}`;

const isSweep = () => study.attrs.kind === "sweep";

function tabs() {
  return [
    study.sheets && !isSweep() && [["sheets"], t("Calculation sheets", "計算書")],
    study.rows.length === 1 && [
      ["pier", study.rows[0].id],
      isSweep() ? t("Design space", "設計空間") : t("Pier", "橋脚"),
    ],
    study.rows.length > 1 && [["piers"], t("Inventory", "橋脚一覧")],
    ...study.sections.map((section, n) => [["section", String(n)], heading(section.title)]),
    [["study"], t("Study", "検討条件")],
  ].filter(Boolean);
}

function viewAt([name, key, method]) {
  const [row, section] = [study.byId.get(key), study.sections[key]];
  if (name === "pier" && row) return isSweep() ? spaceView(row, method) : pierView(row, method);
  if (name === "sheet" && row && !isSweep()) return sheetView([row], method);
  if (name === "sheets" && study.sheets) return sheetView(study.rows);
  if (name === "section" && section)
    return [h("h1", null, heading(section.title)), sectionBody(section), priceBanner()];
  if (name === "piers") return [inventoryView(), partBanner()];
  return name === "study" ? studyView() : null;
}

function drawHeader(parts) {
  function switchLanguage() {
    japanese = !japanese;
    document.documentElement.lang = t("en", "ja");
    show();
  }
  const within = ([name, key]) =>
    (name === parts[0] && (name !== "section" || key === parts[1])) ||
    (name === "piers" && ["pier", "sheet"].includes(parts[0]));
  replace(
    document.getElementById("top"),
    h("span", { class: "brand" }, h("b", null, "pierfit"), study.attrs.source),
    h(
      "nav",
      null,
      tabs().map(([own, text]) => h("a", { href: addressOf(...own), "aria-current": within(own) && "page" }, text)),
    ),
    h("button", { name: "language", lang: t("ja", "en"), onclick: switchLanguage }, t("日本語", "English")),
  );
}

function addressParts() {
  try {
    return location.hash.split("/").slice(1).map(decodeURIComponent);
  } catch {
    return []; // a mangled link opens the first view
  }
}

let showing = { turn: 0, subject: "" };

async function show() {
  const [main, turn] = [document.getElementById("view"), ++showing.turn];
  let parts = addressParts();
  const view = (await viewAt(parts)) ?? (await viewAt((parts = tabs()[0][0])));
  if (turn !== showing.turn) return;
  drawHeader(parts);
  replace(
    main,
    unfinishedBanner(),
    view,
    h("footer", null, `pierfit ${study.attrs.pierfit_version} · ${disclaimer()}`),
  );
  const [subject, id] = [parts.slice(0, 2).join("/"), study.byId.has(parts[1]) && parts[0] !== "section" && parts[1]];
  if (subject !== showing.subject) scrollTo(0, 0);
  showing.subject = subject;
  document.title = [id, study.attrs.source, "pierfit"].filter(Boolean).join(" · ");
  document.documentElement.style.setProperty("--running-title", `"${CSS.escape(study.attrs.source ?? "")}"`);
  main.dataset.view = addressOf(...parts);
}

for (const [name, detail] of [
  ["beforeprint", true],
  ["afterprint", false],
]) {
  addEventListener(name, () =>
    document.querySelectorAll(".listing").forEach((one) => one.dispatchEvent(new CustomEvent("printing", { detail }))),
  );
}

openStudy().then(
  () => (addEventListener("hashchange", show), show()),
  (error) =>
    replace(
      document.getElementById("view"),
      h(
        "p",
        { class: "alert" },
        t(
          `This file cannot be opened (${error.message}). It needs a browser from 2023 or later.`,
          `このファイルを開けません（${error.message}）。2023年以降のブラウザが必要です。`,
        ),
      ),
    ),
);
