// Hand the reader a file. A CSV follows the rules of `cylheat export`.
"use strict";
{
  const FORMULA = /^(?:[\t\r]|\s*[=+\-@])/;
  const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$/;

  const cell = (value) => {
    if (value == null) return "";
    if (typeof value === "boolean") return value ? "True" : "False";
    let text = Array.isArray(value) ? value.join(" ") : String(value);
    if (FORMULA.test(text) && !NUMBER.test(text)) text = `'${text}`;
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };

  cylheat.save = (name, blob) => {
    const href = URL.createObjectURL(blob);
    cylheat.make("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };

  /** Save lines of cells, of which the first is the header. */
  cylheat.saveLines = (name, lines) => {
    const texts = lines.map((line) => `${line.map(cell).join(",")}\r\n`);
    // Without this mark Excel garbles a header's "°F".
    if (/[^\0-\x7f]/.test(texts[0])) texts.unshift("\ufeff");
    cylheat.save(`${name.replaceAll("/", ".")}.csv`, new Blob(texts, { type: "text/csv" }));
  };

  /** An element's text, with a button that copies it. */
  cylheat.copyable = (element) => {
    const click = async ({ target }) => {
      try {
        await navigator.clipboard.writeText(element.textContent.trim());
        target.textContent = "Copied";
      } catch {
        getSelection().selectAllChildren(element);
        target.textContent = document.execCommand("copy") ? "Copied" : "Selected";
      }
    };
    const blur = ({ target }) => (target.textContent = "Copy");
    const button = cylheat.make("button", { type: "button", click, blur }, "Copy");
    return cylheat.make("div", { class: "copyable" }, element, button);
  };

  cylheat.saveRows = (name, columns, rows) =>
    cylheat.saveLines(name, [columns, ...rows.map((row) => columns.map((column) => row[column]))]);
}
