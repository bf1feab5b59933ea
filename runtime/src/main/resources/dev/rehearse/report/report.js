// Narrows the report to the tests that match the search, or that need attention.
(() => {
  const search = document.querySelector("#search");
  const trouble = document.querySelector("#trouble");
  if (!(search instanceof HTMLInputElement && trouble instanceof HTMLInputElement)) {
    return;
  }
  const narrow = () => {
    const sought = search.value.trim().toLowerCase();
    for (const guide of document.querySelectorAll("#stale .guide")) {
      guide.toggleAttribute("hidden", !guide.textContent?.toLowerCase().includes(sought));
    }
    for (const file of document.querySelectorAll(".file")) {
      for (const test of file.querySelectorAll(".test")) {
        const fine = test.classList.contains("pass") && !test.querySelector("a.picture");
        const words = `${file.firstElementChild?.textContent} ${test.textContent}`.toLowerCase();
        test.toggleAttribute("hidden", (trouble.checked && fine) || !words.includes(sought));
      }
      file.toggleAttribute("hidden", !file.querySelector(".test:not([hidden])"));
    }
    document.querySelector("#nothing")?.toggleAttribute("hidden", !!document.querySelector(".file:not([hidden])"));
  };
  search.addEventListener("input", narrow);
  trouble.addEventListener("change", narrow);
})();
