// Every page works without this. It lets a PDF be dropped for verifying, and opens folded parts for printing.
"use strict";

const dropped = document.getElementById("dropped");
const carriesFiles = (event) => event.dataTransfer.types.includes("Files");

if (dropped) {
  document.addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) document.body.classList.remove("dropping");
  });
  document.addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    const first = new DataTransfer();
    first.items.add(event.dataTransfer.files[0]);
    dropped.elements.pdf.files = first.files;
    dropped.submit();
  });
}

window.addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open])");
  folded.forEach((each) => (each.open = true));
  window.addEventListener("afterprint", () => folded.forEach((each) => (each.open = false)), { once: true });
});
