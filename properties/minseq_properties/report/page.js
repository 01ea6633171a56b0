"use strict";
const form = document.querySelector("form");
const claims = [...document.querySelectorAll(".claim")];
// "property-7" and "Property 7" find the same claims.
const plain = (text) => text.toLowerCase().replace(/[-\s]+/g, " ").trim();
const texts = claims.map((claim) =>
  plain([...claim.querySelectorAll("summary > *, dd")].map((part) => part.textContent).join(" ")),
);

function filter() {
  const search = plain(form.elements.search.value);
  const menus = [...form.querySelectorAll("select")].filter((menu) => menu.value);
  claims.forEach((claim, k) => {
    const chosen = menus.every((menu) => claim.dataset[menu.name] === menu.value);
    claim.hidden = !(chosen && texts[k].includes(search));
  });
  const shown = claims.filter((claim) => !claim.hidden).length;
  form.querySelector("output").textContent = `${shown} of ${claims.length} claims`;
}

function showAll() {
  for (const control of form.querySelectorAll("input, select")) control.value = "";
  filter();
}

// A link's target may be closed, or filtered out.
function reveal(hash) {
  const claim = claims.find((claim) => "#" + claim.id === decodeURIComponent(hash));
  if (!claim) return;
  if (claim.hidden) showAll();
  claim.open = true;
  claim.scrollIntoView();
}

form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("reset", showAll);
form.addEventListener("submit", (event) => event.preventDefault());
for (const link of document.links) link.addEventListener("click", () => reveal(link.hash));
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("pageshow", filter); // The browser may restore the controls.
filter();
reveal(location.hash);
