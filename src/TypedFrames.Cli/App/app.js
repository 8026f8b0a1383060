// The listeners are on the document, so they work from the moment that any of a page can be seen.
"use strict";

const uploadState = () => document.getElementById("upload-state");
const highlight = isOn => uploadState()?.parentElement.classList.toggle("over", isOn);

async function upload(file) {
  const state = uploadState();
  if (!file || !state) {
    return;
  }

  state.textContent = `Copying ${file.name}…`;
  try {
    const response = await fetch(`./upload?name=${encodeURIComponent(file.name)}`, { method: "POST", body: file });
    const answer = await response.text();
    if (response.ok) {
      location.assign(answer);
    } else {
      state.textContent = answer;
    }
  } catch {
    state.textContent = "It could not be copied. Check that it is a file, and that the app is still running.";
  }
}

document.addEventListener("change", ({ target }) => {
  if (target.type === "file") {
    upload(target.files[0]);
  } else if ("submit" in target.dataset) {
    target.form.requestSubmit();
  }
});

document.addEventListener("submit", event => {
  const { confirm: question, busy } = event.target.dataset;
  if (question && !confirm(question)) {
    event.preventDefault();
  } else if (busy) {
    const button = event.target.querySelector("button");
    const label = button.textContent;
    Object.assign(button, { textContent: busy, disabled: true });

    // Going back shows the page as it was left.
    addEventListener("pageshow", () => Object.assign(button, { textContent: label, disabled: false }), { once: true });
  }
});

document.addEventListener("dragleave", () => highlight(false));

document.addEventListener("dragover", event => {
  if (uploadState()) {
    event.preventDefault();
    highlight(true);
  }
});

document.addEventListener("drop", event => {
  if (uploadState()) {
    event.preventDefault();
    highlight(false);
    upload(event.dataTransfer.files[0]);
  }
});
