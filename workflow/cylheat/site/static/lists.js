// Sort, filter, copy and download the lists and tables that stand whole in a page.
"use strict";
{
  const { make, address } = cylheat;

  for (const toolbar of document.querySelectorAll("[data-filters]")) {
    const target = document.getElementById(toolbar.dataset.filters);
    const items = [...target.querySelectorAll("[data-item]")];
    const [box, menus] = [toolbar.querySelector("input"), [...toolbar.querySelectorAll("select")]];
    const texts = items.map((item) => item.textContent);
    const apply = () => {
      const matches = cylheat.query.matching(box.value, texts);
      for (const [index, item] of items.entries()) {
        item.hidden =
          !matches[index] ||
          menus.some((menu) => menu.value && item.dataset[menu.dataset.key] !== menu.value);
      }
      for (const group of target.querySelectorAll("[data-group]"))
        group.hidden = !group.querySelector("[data-item]:not([hidden])");
      toolbar.querySelector("output").value =
        `${items.filter((item) => !item.hidden).length} of ${items.length}`;
    };
    // Where a page has several filters, each has a prefix for its keys in the address.
    const controls = [["text", box], ...menus.map((menu) => [menu.dataset.key, menu])].map(
      ([key, control]) => [toolbar.dataset.prefix + key, control],
    );
    const change = (options) => {
      apply();
      const state = controls.map(([key, { value }]) => [key, value || null]);
      address.save(Object.fromEntries(state), options);
    };
    toolbar.addEventListener("input", () => change());
    window.addEventListener("pageshow", apply); // a browser may have restored the menus
    // A link to something that the filter hides lifts the filter.
    target.addEventListener("reveal", (event) => {
      if (!event.target.closest("[hidden]")) return;
      for (const [, control] of controls) control.value = "";
      change({ replace: true });
    });
    address.follow((state) => {
      const unknown = [];
      for (const [key, control] of controls) {
        if (control === box) box.value = state.get(key) ?? "";
        else if (!address.choose(control, state.get(key))) unknown.push(`“${state.get(key)}”`);
      }
      apply();
      if (unknown.length)
        toolbar.querySelector("output").value += `; the link's ${unknown.join(" and ")} is unknown`;
    });
  }

  // A table's order stands in the address as its column's number, negative for downward.
  for (const table of document.querySelectorAll("table.sortable")) {
    const [key, body] = [`sort-${table.parentElement.id}`, table.tBodies[0]];
    const [headings, original] = [[...table.tHead.rows[0].cells], [...body.rows]];
    let sorted = 0;
    const sort = (wanted) => {
      const index = Math.abs(wanted) - 1;
      sorted = headings[index] ? wanted : 0;
      for (const heading of headings) heading.removeAttribute("aria-sort");
      if (!sorted) return body.append(...original);
      headings[index].setAttribute("aria-sort", sorted > 0 ? "ascending" : "descending");
      const value = (row) => {
        const { dataset, textContent } = row.cells[index];
        if (dataset.value === undefined) return textContent;
        return dataset.value === "" ? null : Number(dataset.value);
      };
      const order = cylheat.order(Math.sign(sorted));
      body.append(...[...original].sort((a, b) => order(value(a), value(b))));
    };
    for (const [index, heading] of headings.entries())
      heading.addEventListener("click", () => {
        sort(sorted === index + 1 ? -sorted : index + 1);
        address.save({ [key]: sorted });
      });
    address.follow((state) => sort(Number(state.get(key))));
  }

  for (const element of document.querySelectorAll("[data-copy]"))
    element.replaceWith(cylheat.copyable(element.cloneNode(true)));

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
