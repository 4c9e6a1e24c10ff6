// Offer the browser's own time zone for a new course.
const list = document.querySelector("select[data-guess-zone]");
const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (list && [...list.options].some((option) => option.value === zone)) list.value = zone;
