/** The Print button of the dealer's card. */

document.getElementById("print")?.addEventListener("click", () => print());
