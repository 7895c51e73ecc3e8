/** The invitation to a table. It opens by itself, once, at an address that ends in `#invite`. */

import { button, find } from "../shared/page.js";

const dialog = find("#invitation", HTMLDialogElement);
const link = find("#invitation-link", HTMLInputElement);
const copy = button("copy-link");
const share = button("share-link");

link.onfocus = () => link.select();
copy.onclick = () => {
  link.focus();
  // Unlike the clipboard API, this works over plain HTTP.
  const copied = document.execCommand("copy");
  copy.textContent = copied ? "Copied" : "Copy the selected link by hand";
  if (copied) copy.focus();
};
dialog.onclose = () => copy.replaceChildren("Copy link");
share.hidden = !navigator.share;
// The promise is rejected when the person changes their mind.
share.onclick = () => navigator.share({ title: document.title, url: link.value }).catch(() => {});

if (location.hash === "#invite") {
  history.replaceState(null, "", location.pathname + location.search);
  dialog.showModal();
}
