/** A published sheet's page. It draws the felt, and reads the sheet again under other rules. */

import { showFelt } from "./preview.js";

showFelt(JSON.parse(document.querySelector("#view")?.textContent ?? "null"));

const rules = document.querySelector("#rules-form");
if (rules instanceof HTMLFormElement) rules.onchange = () => rules.submit();
