// Elements and form controls. Strings only ever become text nodes.

/** Keys with a hyphen are attributes, and the rest properties. @returns {any} */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [key, value] of Object.entries(properties)) {
    if (key.includes("-")) made.setAttribute(key, value);
    else made[key] = value;
  }
  made.append(...children);
  return made;
}

export const heading = (text) => element("h2", {}, text);
export const note = (text) => element("p", {}, text);
export const button = (text, onclick, properties = {}) => element("button", { onclick, ...properties }, text);
export const buttons = (...each) => element("div", { className: "buttons" }, ...each);

/** Controls for the fields of `values`. */
export function controlsFor(values, changed) {
  const labelled = (label, input) => element("label", {}, element("span", {}, label), input);
  const set = (key, value) => {
    values[key] = value;
    changed(key);
  };
  return {
    text: (label, key) => labelled(label, element("input", {
      value: values[key], spellcheck: false, oninput: ({ target }) => set(key, target.value),
    })),
    number: (label, key, min, max, step = 1) => labelled(label, element("input", {
      type: "number", min, max, step, required: true, value: values[key],
      oninput: ({ target }) => target.validity.valid && set(key, Number(target.value)),
      onchange: ({ target }) => target.reportValidity(),
    })),
    flag: (label, key) => labelled(label, element("input", {
      type: "checkbox", checked: values[key], onchange: ({ target }) => set(key, target.checked),
    })),
    choice: (label, key, options) => labelled(label, element("select", {
      "aria-label": label, onchange: ({ target }) => set(key, target.value),
    }, ...options.map((option) => element("option", { value: option, selected: option === values[key] }, option)))),
  };
}

/** Shows a picture at its own size in pixels. */
export function show(canvas, picture) {
  Object.assign(canvas, { width: picture.width, height: picture.height });
  canvas.getContext("2d").drawImage(picture, 0, 0);
  return canvas;
}

export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** A command line for a POSIX shell. Arguments that are not strings or numbers are left out. */
export function commandOf(...words) {
  const quoted = (word) => (/^[\w./,:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  // With its edition named, it gives the same result in any later release.
  const given = [...words.flat(2), "--edition", 2];
  return ["tilegen", ...given.filter((word) => typeof word === "string" || typeof word === "number")]
    .map(String).map(quoted).join(" ");
}
