// A page's state, kept in its address after the #, so that a link or Back restores it.
// The address reads "#key=value&…&at=anchor&trace?key=value…", and each part may be missing.
"use strict";
{
  const readable = (pairs) =>
    String(new URLSearchParams(pairs)).replaceAll("%2C", ",").replaceAll("%2F", "/");

  /** The page's own view, the id of the element to show, and the open trace or null. */
  const parts = (hash = location.hash) => {
    const [own, trace = null] = hash.slice(1).split(/(?:^|&)trace\?/);
    const pairs = new URLSearchParams(own.includes("=") ? own : own && `at=${own}`);
    const anchor = pairs.get("at");
    pairs.delete("at");
    return { view: readable(pairs), anchor, trace };
  };

  const addressOf = ({ view, anchor, trace }) => {
    const place = anchor && `${view ? "at=" : ""}${encodeURIComponent(anchor)}`;
    const hash = [view, place, trace === null ? "" : `trace?${trace}`].filter(Boolean).join("&");
    return location.href.split("#")[0] + (hash && `#${hash}`);
  };

  const followers = [];
  /** The address that the page shows now. */
  let shown = parts();
  /** What made the newest step of the history. More of the same joins that step. */
  let lastCause = null;
  /** The text field that the reader is typing into, if that is the latest thing done. */
  let typedInto = null;
  /** Closing a trace leaves a step that equals the one before it, which Back must pass over. */
  let spare = Boolean(history.state?.spare);

  const store = (next, { replace = false, leaveSpare = false } = {}) => {
    const write = replace || spare ? "replaceState" : "pushState";
    const opened = write === "pushState" || spare || history.state?.opened;
    history[write]({ spare: leaveSpare, opened: opened && next.trace !== null }, "", addressOf(next));
    [shown, spare] = [parts(), leaveSpare];
  };

  /** Scroll to an element and mark it. Its "reveal" event lets a list drop a filter that hides it. */
  const reveal = (anchor, scroll = true) => {
    document.querySelector(".target")?.classList.remove("target");
    const target = anchor && document.getElementById(anchor);
    if (!target) return;
    target.dispatchEvent(new Event("reveal", { bubbles: true }));
    for (let fold = target; (fold = fold.closest("details:not([open])")); ) fold.open = true;
    target.classList.add("target");
    if (!scroll) return;
    target.scrollIntoView();
    if (!target.hasAttribute("tabindex") && target.tabIndex < 0) target.tabIndex = -1;
    target.focus({ preventScroll: true });
  };

  cylheat.address = {
    /** Call `apply(parameters)` now, and when a link, Back or Forward changes the view. */
    follow(apply) {
      followers.push(apply);
      return apply(new URLSearchParams(parts().view));
    },

    /**
     * Store these entries, and remove those that are null. Others stay.
     *
     * Each change is a step for Back. Typing into one field is one step, and so are changes in a
     * row with the same `cause`. `replace` makes no step, and keeps the anchor.
     */
    save(state, { cause = typedInto, replace = false } = {}) {
      const now = parts();
      const pairs = new URLSearchParams(now.view);
      for (const [key, value] of Object.entries(state))
        if (value === null) pairs.delete(key);
        else pairs.set(key, value);
      const view = readable(pairs);
      if (view === now.view) return;
      const joins = replace || (cause !== null && cause === lastCause);
      store({ ...now, view, anchor: replace ? now.anchor : null }, { replace: joins });
      lastCause = cause;
    },

    get trace() {
      const { trace } = parts();
      return trace === null ? null : Object.fromEntries(new URLSearchParams(trace));
    },

    /** Opening a trace is one step, whatever is then traced in it. */
    set trace(asked) {
      const now = parts();
      const leaveSpare = !asked && Boolean(history.state?.opened);
      store({ ...now, trace: asked && readable(asked) }, { replace: now.trace !== null, leaveSpare });
      lastCause = null;
    },

    /** Choose a menu's option, or its first if it has no such one. Returns false in that case. */
    choose(menu, value) {
      menu.value = value ?? "";
      const known = menu.selectedIndex >= 0;
      if (!known) menu.selectedIndex = 0;
      return known || !value;
    },
  };

  window.addEventListener("popstate", () => {
    const wasSpare = spare;
    [spare, lastCause] = [Boolean(history.state?.spare), null];
    if (wasSpare && !spare && addressOf(parts()) === addressOf(shown)) history.back();
  });

  window.addEventListener("hashchange", () => {
    const before = shown;
    shown = parts();
    if (shown.view !== before.view)
      for (const apply of followers) apply(new URLSearchParams(shown.view));
    // The browser itself returns to where a step that we stored was scrolled.
    if (shown.anchor !== before.anchor) reveal(shown.anchor, !history.state);
  });

  // A link to a place or a trace within this page keeps the view.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href*='#']");
    const elsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.defaultPrevented;
    if (!link || elsewhere || link.href.split("#")[0] !== location.href.split("#")[0]) return;
    const [wanted, { view }] = [parts(link.hash), parts()];
    if (wanted.view || !(wanted.anchor || wanted.trace)) return;
    event.preventDefault();
    const address = addressOf({ ...wanted, view });
    if (address === location.href) reveal(wanted.anchor);
    else location.assign(address);
  });

  const TEXT_FIELDS = "textarea, input:not([type=checkbox], [type=radio], [type=file])";
  const noteInput = ({ target }) => (typedInto = target.matches(TEXT_FIELDS) ? target : null);
  document.addEventListener("input", noteInput, { capture: true });
  for (const name of ["click", "drop", "focusout"])
    document.addEventListener(name, () => (typedInto = lastCause = null), { capture: true });
  document.addEventListener("DOMContentLoaded", () => {
    const isNew = performance.getEntriesByType("navigation")[0]?.type === "navigate";
    reveal(shown.anchor, isNew);
  });
}
