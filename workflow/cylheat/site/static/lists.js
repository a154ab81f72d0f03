// Sort, filter and download the lists and tables that stand whole in a page.
"use strict";
{
  const { make, address } = cylheat;

  for (const toolbar of document.querySelectorAll("[data-filters]")) {
    const target = document.getElementById(toolbar.dataset.filters);
    const items = [...target.querySelectorAll("[data-item]")];
    const [box, menus] = [toolbar.querySelector("input"), [...toolbar.querySelectorAll("select")]];
    const apply = () => {
      const matches = cylheat.matcher(box.value);
      for (const item of items) {
        item.hidden =
          !matches(item.textContent) ||
          menus.some((menu) => menu.value && item.dataset[menu.dataset.key] !== menu.value);
      }
      for (const group of target.querySelectorAll("[data-group]"))
        group.hidden = !group.querySelector("[data-item]:not([hidden])");
      toolbar.querySelector("output").value =
        `${items.filter((item) => !item.hidden).length} of ${items.length}`;
    };
    toolbar.addEventListener("input", apply);
    window.addEventListener("pageshow", apply); // a browser may have restored the menus
    if (!toolbar.hasAttribute("data-in-address")) continue;
    const controls = Object.entries({ text: box }).concat(
      menus.map((menu) => [menu.dataset.key, menu]),
    );
    toolbar.addEventListener("input", () =>
      address.save(Object.fromEntries(controls.map(([key, { value }]) => [key, value || null]))),
    );
    address.follow((state) => {
      box.value = state.get("text") ?? "";
      for (const menu of menus) address.choose(menu, state.get(menu.dataset.key));
      apply();
    });
  }

  for (const heading of document.querySelectorAll("table.sortable thead th")) {
    heading.addEventListener("click", () => {
      const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
      const key = (row) => {
        const { dataset, textContent } = row.cells[heading.cellIndex];
        if (dataset.value === undefined) return textContent;
        return dataset.value === "" ? null : Number(dataset.value);
      };
      const [body, order] = [heading.closest("table").tBodies[0], cylheat.order(direction)];
      body.append(...[...body.rows].sort((a, b) => order(key(a), key(b))));
    });
  }

  // An item's data-rows are the places, in a table of the archive, of the rows that it shows.
  for (const button of document.querySelectorAll("[data-download]")) {
    button.addEventListener("click", async () => {
      const { download: table, from } = button.dataset;
      const { names, rows } = await cylheat.load(`lists/${table}`);
      const items = document.getElementById(from).querySelectorAll("[data-rows]:not([hidden])");
      const places = [...items].flatMap(({ dataset }) => dataset.rows.match(/\d+/g) ?? []);
      cylheat.saveLines(table, [names, ...places.map((place) => rows[place])]);
    });
  }

  const textOf = (cell) => {
    const copy = cell.cloneNode(true);
    for (const math of copy.querySelectorAll("[data-text], math[alttext]"))
      math.replaceWith(math.dataset.text ?? math.getAttribute("alttext"));
    return copy.textContent.trim();
  };

  document.querySelectorAll("table.plain").forEach((table, index) => {
    const name = `${location.pathname.match(/([^/]*?)(\.html)?$/)[1]}-table${index + 1}`;
    const click = () =>
      cylheat.saveLines(
        name,
        [...table.rows].map((row) => [...row.cells].map(textOf)),
      );
    table.parentElement.after(
      make("button", { type: "button", class: "link save", click }, "Download CSV"),
    );
  });
}
