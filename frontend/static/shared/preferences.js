/** The switches in the table's menu, kept in this browser. */

/** @type {Record<string, boolean>} */
export const preferences = { sound: true, speech: false, keys: true, hints: false };

const STORE = "thirdcard.preferences";

try {
  Object.assign(preferences, JSON.parse(localStorage.getItem(STORE) ?? "{}"));
} catch {
  // Storage is blocked or spoilt: the defaults stand.
}

function showPreferences() {
  for (const [name, on] of Object.entries(preferences))
    document.body.classList.toggle(`${name}-off`, !on);
}

for (const box of document.querySelectorAll("input")) {
  const name = box.dataset.preference;
  if (!name) continue;
  box.checked = preferences[name];
  box.addEventListener("change", () => {
    preferences[name] = box.checked;
    showPreferences();
    try {
      localStorage.setItem(STORE, JSON.stringify(preferences));
    } catch {
      // The choice lasts as long as the page.
    }
  });
}
showPreferences();
