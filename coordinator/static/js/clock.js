// The clock shows the server's time, which is the time that messages are issued by.
const clock = document.querySelector(".clock");
const dateFormat = new Intl.DateTimeFormat(document.documentElement.lang, {
  timeZone: "UTC",
  weekday: "short",
  day: "numeric",
  month: "short",
});
const TOLERANCE_MS = 2000;
let offset = 0;

export const serverTime = () => new Date(Date.now() + offset);
export const timeOfDay = (time) => time.toISOString().slice(11, 19);

function setTo(milliseconds) {
  if (Math.abs(milliseconds - serverTime()) > TOLERANCE_MS) offset = milliseconds - Date.now();
}

function tick() {
  const now = serverTime();
  const parts = Object.fromEntries(dateFormat.formatToParts(now).map(({ type, value }) => [type, value]));
  clock.querySelector("span").textContent = `${parts.weekday} ${parts.day} ${parts.month}`;
  clock.querySelector("b").textContent = timeOfDay(now);
  setTimeout(tick, 1000 - now.getUTCMilliseconds());
}

setTo(clock.dataset.now * 1000);
tick();
document.addEventListener("htmx:afterRequest", ({ detail }) => {
  setTo(Date.parse(detail.xhr.getResponseHeader("Date")));
});
