// A form that adds or sends does so once, however often its button is tapped before the next page has come.
(() => {
  const PATIENCE = 15_000; // After this the visitor may try again: the reply may have been lost, or a download.
  const sent = new Map();
  const posts = (form) => form?.getAttribute("method") === "post";

  function release(form) {
    clearTimeout(sent.get(form));
    sent.delete(form);
    form.removeAttribute("aria-busy");
  }

  // On the window, so that a script that takes a form over has had its turn.
  addEventListener("submit", (event) => {
    const form = event.target;
    if (event.defaultPrevented || !posts(form) || event.submitter?.formTarget) return;
    if (sent.has(form)) return event.preventDefault();
    sent.set(form, setTimeout(release, PATIENCE, form));
    form.setAttribute("aria-busy", "true");
  });

  // The second half of a double click may land on the next page, on whatever button stands there.
  addEventListener("click", (event) => {
    if (event.detail > 1 && posts(event.target.closest("button")?.form)) event.preventDefault();
  });

  // A page that answered a form is not cached, so Back would end on the browser's error. Now it is fetched afresh.
  if (document.body.dataset.address) history.replaceState(null, "", document.body.dataset.address);

  addEventListener("pageshow", () => {
    [...sent.keys()].forEach(release);
    // Whoever comes Back and adds the same again means it, so the server must not take that for a double click.
    for (const id of document.querySelectorAll('.buy [name="form_id"], [action^="/account/numbers"] [name="form_id"]')) id.value = Math.random();
  });
})();
