/**
 * The field with the table's address. It selects itself on focus, because plain HTTP has no
 * clipboard API.
 */

import { find } from "../shared/page.js";

const link = find("#link", HTMLInputElement);
link.value = location.origin + link.dataset.path;
link.onfocus = () => link.select();
