// The state that the server last sent, and the one queue through which it is changed.

export const store = { state: null, library: null, place: { page: "project" }, listener: null };

export const url = (path, query = "") => `${path}?token=TOKEN${query}`;
export const fold = (key) => String(key).trim().replace(/[\s.-]+/g, "_").toLowerCase();
export const listed = (value) => (Array.isArray(value) ? value : value ? [value] : []);
export const isMap = (value) => value !== null && typeof value === "object" && !Array.isArray(value);
export const idOf = (address) => address.map((step) => (store.library.keys.includes(fold(step)) ? fold(step) : step)).join("/");

export function at(address, data = store.state.data) {
  for (const step of address) {
    if (typeof step === "number") data = listed(data)[step];
    else if (isMap(data)) data = data[step] ?? data[Object.keys(data).find((key) => idOf([key]) === idOf([step]))];
    else return undefined;
  }
  return data;
}

const waiting = [];
let unanswered = 0;
let idle = Promise.resolve();

// Keystrokes that pile up behind a request are sent as one. Resolves to whether the edit was made.
export function send(edit) {
  const typing = ["type", "input", "text"].includes(edit.action);
  const last = waiting.at(-1);
  if (typing && last?.edit.action === edit.action && idOf(last.edit.address ?? []) === idOf(edit.address ?? [])) {
    last.edit = edit;
    return last.done;
  }
  const job = { edit };
  waiting.push(job);
  unanswered += 1;
  job.done = idle = idle.then(() => exchange(waiting.shift().edit, typing)).finally(() => (unanswered -= 1));
  return job.done;
}

export const refresh = (again = false) => send({ action: again ? "reread" : "show" });
export const busy = () => unanswered > 0;

async function exchange(edit, typing) {
  const reading = ["show", "reread"].includes(edit.action);
  const shown = `&shown=${store.place.calculation ?? ""}`;
  try {
    const reply = reading
      ? await fetch(url("/state", shown + (edit.action === "reread" ? "&again" : "")))
      : await fetch(url("/edit", shown), {
          method: "POST",
          headers: { "Content-Type": "application/json" },
          body: JSON.stringify({ ...edit, version: store.state.version }),
        });
    const answer = await reply.json();
    if (answer.refused) {
      notify(answer.refused);
      if (!reading) await exchange({ action: "show" }, false);
      return false;
    }
    const sameText = store.state?.text === answer.text && edit.action === "reread";
    store.state = answer;
    if (!reading) notify(answer.notice);
    store.listener(!typing && !sameText && !edit.quiet);
    return !answer.notice;
  } catch (error) {
    console.error(error);
    notify("calcpack is not answering. Look at the window where you started it; your last change was not made.");
    return false;
  }
}

export function notify(words) {
  const notice = document.getElementById("notice");
  notice.textContent = words ?? "";
  notice.hidden = !words;
}

export function go(place) {
  store.place = place;
  return refresh();
}

export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (value === undefined) continue;
    if (name.includes("-") || ["role", "list"].includes(name)) made.setAttribute(name, value);
    else made[name] = value;
  }
  made.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return made;
}

export const button = (label, onclick, properties = {}) => element("button", { type: "button", onclick, ...properties }, label);
