// Loaded only in another site's frame, when the browser has not sent the basket's cookie. The frame's own storage
// then remembers the basket, and the server pours a newly started one into it.
const KEY = "veerkracht-basket";
const form = document.getElementById("remembered-basket");
const current = form.elements.basket.value;
const earlier = sessionStorage.getItem(KEY);

if (earlier && earlier !== current) {
  sessionStorage.removeItem(KEY);
  form.elements.earlier.value = earlier;
  form.submit();
} else if (current) {
  sessionStorage.setItem(KEY, current);
}
