// A page's state, kept in its address after the #, so that a link or Back restores it.
"use strict";
{
  const TRACE = "trace?";
  const readable = (pairs) =>
    String(new URLSearchParams(pairs)).replaceAll("%2C", ",").replaceAll("%2F", "/");

  /** The page's own part of the address, and that of an open trace, which comes last. */
  const parts = () => {
    const [own, trace = null] = location.hash.slice(1).split(/(?:^|&)trace\?/);
    return { own, trace };
  };

  const replace = ({ own, trace }) => {
    const hash = [own, trace === null ? "" : TRACE + trace].filter(Boolean).join("&");
    history.replaceState(null, "", location.href.split("#")[0] + (hash && `#${hash}`));
  };

  cylheat.address = {
    /** Call `apply(parameters)` now, and when the reader changes them. A plain anchor is no state. */
    follow(apply) {
      const read = () => new URLSearchParams(parts().own);
      window.addEventListener("hashchange", () => /^$|=/.test(parts().own) && apply(read()));
      return apply(read());
    },

    /** Store the entries that are not null. */
    save(state) {
      const pairs = Object.entries(state).filter(([, value]) => value !== null);
      replace({ ...parts(), own: readable(pairs) });
    },

    get trace() {
      const { trace } = parts();
      return trace === null ? null : Object.fromEntries(new URLSearchParams(trace));
    },

    set trace(asked) {
      replace({ ...parts(), trace: asked && readable(asked) });
    },

    /** Two inputs as "2..20", either end of which may be open; null if both are empty. */
    range: (low, high) => (low.value || high.value ? `${low.value}..${high.value}` : null),

    /** The two ends of such a range, each "" if it is open or is no number. */
    ends(text) {
      const [low, high = low] = (text ?? "").split("..");
      return [low, high].map((end) => (end.trim() && Number.isFinite(+end) ? String(+end) : ""));
    },

    /** Choose a menu's option, or its first if it has no such one. */
    choose(menu, value) {
      menu.value = value ?? "";
      if (menu.selectedIndex < 0) menu.selectedIndex = 0;
    },
  };
}
