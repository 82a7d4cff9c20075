// Talks to the server. Each function throws an Error with the server's own message, and its `status`.

const meta = (name) => document.querySelector(`meta[name="${name}"]`)?.content ?? "";

let seen = meta("seen");
let lastWrite = Promise.resolve();

export async function getJson(url) {
  return (await send(url, {})).json();
}

// The body is an object, or a file to send as it is.
export async function post(url, body = {}) {
  return (await write(url, body)).json();
}

export function decide(body) {
  return writeAsSeen("/api/decisions", body);
}

export function undo(id) {
  return writeAsSeen(`/api/decisions/${id}/undo`, {});
}

// One after the other, so that each knows of the one before.
function writeAsSeen(url, body) {
  const written = lastWrite.then(async () => {
    const answer = await write(url, { seen: seen || null, ...body });
    seen = answer.headers.get("X-Seen") ?? seen;
    return answer.json();
  });
  lastWrite = written.catch(() => {});
  return written;
}

function write(url, body) {
  const isFile = body instanceof Blob;
  return send(url, {
    method: "POST",
    headers: {
      "Content-Type": isFile ? "application/octet-stream" : "application/json",
      "X-CSRF-Token": meta("csrf-token"),
    },
    body: isFile ? body : JSON.stringify(body),
  });
}

async function send(url, options) {
  const answer = await fetch(url, options).catch(() => {
    throw new Error("the server does not answer; check that it is running");
  });
  if (answer.ok) return answer;
  const told = await answer.json().catch(() => ({}));
  throw Object.assign(new Error(told.message ?? `the server answered ${answer.status}`), { status: answer.status });
}
