/** Builds elements. Text only ever becomes a text node, so a file name or a label cannot become markup. */

type Child = Node | string | false | undefined;
type Properties<E> = Partial<Omit<E, "style" | "children" | "innerHTML" | "outerHTML">>;

export function el<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Properties<HTMLElementTagNameMap[K]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function row(...children: Child[]): HTMLDivElement {
  return el("div", { className: "row" }, ...children);
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return el("section", {}, el("h2", {}, title), ...children);
}

export function field(name: string, ...controls: Child[]): HTMLLabelElement {
  return el("label", {}, el("span", {}, name), ...controls);
}

export function button(name: string, action: () => unknown, title = ""): HTMLButtonElement {
  return el("button", { type: "button", title, onclick: () => action() }, name);
}

export function primary<E extends HTMLElement>(element: E): E {
  element.classList.add("primary");
  return element;
}

/** Each choice is a value and its name. */
export function choice(choices: [string, string][], onChange: (value: string) => void): HTMLSelectElement {
  const select = el("select", {}, ...options(choices));
  select.onchange = () => {
    // The arrow keys belong to the player again.
    select.blur();
    onChange(select.value);
  };
  return select;
}

export function options(choices: [string, string][]): HTMLOptionElement[] {
  return choices.map(([value, name]) => el("option", { value }, name));
}

/** A whole number from 0, which is reported when the person has finished typing it. */
export function wholeNumber(ariaLabel: string, onChange: (value: number) => void): HTMLInputElement {
  const input = el("input", { type: "number", min: "0", ariaLabel });
  input.onchange = () => onChange(Math.max(0, Math.round(Number(input.value))));
  input.onkeydown = (event) => {
    if (event.key === "Enter") {
      input.blur();
    }
  };
  return input;
}

/** Leaves a field alone while someone types in it. */
export function show(input: HTMLInputElement, value: number | undefined): void {
  if (document.activeElement !== input) {
    input.value = value === undefined ? "" : String(value);
  }
}

export function removable(content: Child, name: string, remove: () => void): HTMLLIElement {
  const cross = button("×", remove);
  cross.className = "plain";
  cross.ariaLabel = `Delete ${name}`;
  return el("li", {}, content, cross);
}

/** Sizes a canvas to its place on the screen, and returns a cleared context that draws in CSS pixels. */
export function context(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const width = Math.round(canvas.clientWidth * devicePixelRatio);
  const height = Math.round(canvas.clientHeight * devicePixelRatio);
  if (canvas.width !== width || canvas.height !== height) {
    canvas.width = width;
    canvas.height = height;
  }
  const pen = canvas.getContext("2d");
  if (!pen) {
    throw new Error("This browser cannot draw on a canvas.");
  }
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}

/** Keeps a button from being pressed again while its request is under way. */
export function patient(name: string, request: () => Promise<void>): HTMLButtonElement {
  const pressed = button(name, async () => {
    pressed.disabled = true;
    await request().finally(() => {
      pressed.disabled = false;
    });
  });
  return pressed;
}

/** Asks in a dialog of the page's own. Resolves to whether the person went on. */
export function confirmed(question: string | HTMLElement, goOn: string, stay: string): Promise<boolean> {
  const dialog = el("dialog", {}, typeof question === "string" ? el("p", {}, question) : question);
  dialog.append(
    el(
      "div",
      { className: "row choices" },
      button(stay, () => dialog.close()),
      primary(button(goOn, () => dialog.close("yes"))),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    };
  });
}
