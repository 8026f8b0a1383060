for (const field of document.querySelectorAll("[data-submit]")) {
  field.addEventListener("change", () => field.form.requestSubmit());
}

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

const picker = document.getElementById("upload");

async function upload(file) {
  const state = document.getElementById("upload-state");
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

if (picker) {
  const highlight = isOn => picker.parentElement.classList.toggle("over", isOn);
  picker.addEventListener("change", () => picker.files[0] && upload(picker.files[0]));
  document.addEventListener("dragleave", () => highlight(false));
  document.addEventListener("dragover", event => {
    event.preventDefault();
    highlight(true);
  });
  document.addEventListener("drop", event => {
    event.preventDefault();
    highlight(false);
    if (event.dataTransfer.files[0]) {
      upload(event.dataTransfer.files[0]);
    }
  });
}
