/** The table's address, ready to copy. Plain HTTP has no clipboard, so it selects itself. */

import { find } from "../shared/page.js";

const link = find("#link", HTMLInputElement);
link.value = location.origin + link.dataset.path;
link.onfocus = () => link.select();
