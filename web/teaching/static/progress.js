// Keeps a job's progress bar moving, and reloads the page when the job moves on.
"use strict";
const job = document.querySelector("[data-progress]");

async function poll() {
  try {
    const response = await fetch(job.dataset.progress);
    if (response.status === 404 || response.redirected) return location.reload();
    const { state, done, total } = await response.json();
    if (state && state !== job.dataset.state) return location.reload();
    if (done) {
      Object.assign(job.querySelector("progress"), { max: total, value: done });
      job.querySelector("p").textContent = `${done} of ${total} done.`;
    }
  } catch {
    // The server is away for a moment. The job is not lost, so keep asking.
  }
  setTimeout(poll, 1000);
}

if (job) setTimeout(poll, 500);
